# abm calibrate us_weekday scenarios/us_weekday_targets.yaml --data FOLDER -o calibrated
format: 1
description: >-
  An example: the weighted weekday means of the 2022 National Household Travel Survey. They are means and shares,
  so they suit a population of any size. Replace them with your region's.
move:
  - {model: us_tour_counts, parameter: work_tours.log_rate.constant}
  - {model: us_tour_counts, parameter: nonwork_tours.log_rate.constant}
  - {model: us_work_tours, parameter: miles.mean.constant}
  - {model: us_nonwork_tours, parameter: miles.mean.constant}
targets:
  - {table: persons, measure: work_tours, mean: 0.296}  # for each driver
  - {table: persons, measure: nonwork_tours, mean: 0.4067}
  - {table: work_tours, measure: miles, mean: 30.45}
  - {table: nonwork_tours, measure: miles, mean: 17.67}
