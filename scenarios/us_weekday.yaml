# For any folder of `abm import nhts` or `abm make-population`: abm run us_weekday --data FOLDER
# docs/us-weekday.md explains the chain and how far to trust it.
format: 1
description: >-
  A weekday from household activities to driven tours, miles and CO2, by models fitted on the 2022 National
  Household Travel Survey. Only closed home-based tours are counted, which hold about 80% of household driver
  miles, and there is no freight. Scenario effects are differences between the survey's people, not measured
  responses to a policy.
seed: 1
draws: 20
keep_draws: 1
tables:
  households:
    file: data/households.csv
    id: household_id
    weight: weekday_weight
    columns:
      members: day_minutes / 1440  # those aged 5 or over
      fleet: cars + vans + suvs + pickups
      # The models count only this far, since the survey has few larger fleets.
      vehicles: min(fleet + other_vehicles, 8)
      car_count: min(cars, 3)
      van_count: min(vans, 3)
      suv_count: min(suvs, 3)
      pickup_count: min(pickups, 3)
      has_other_vehicle: other_vehicles > 0
      gives_up: "'none'"  # `fewer_vehicles` marks a type here
      # The later models were fitted without the activities of a household whose diary is incomplete.
      household_episodes: >-
        (diary == 'complete') * (episodes_shopping + episodes_social + episodes_recreation + episodes_personal)
      household_minutes: (diary == 'complete') * (time_shopping + time_social + time_recreation + time_personal)
    sums:  # so that a change to persons reaches their household
      drivers: {table: persons, where: driver}
      older_members: {table: persons, where: age >= 65}
      employed_members: {table: persons, where: employment != 'none'}
      member_telework_days: {table: persons, of: telework_days}
  persons:
    file: data/persons.csv
    id: [household_id, person_id]
    parent: households
    weight: weekday_weight
    columns:
      # The models read 0 as no known workplace. Few of those over 100 miles away drive there and back in a day.
      commute_distance: where(missing(commute_miles), 0, min(commute_miles, 100))
      commute_stops: where(missing(stops), 0, stops_home_to_work + stops_work_based + stops_work_to_home)
      other_stops: where(missing(stops), 0, stops_before_work + stops_after_home)
    sums:
      work_miles: {table: work_tours, of: miles}
      nonwork_miles: {table: nonwork_tours, of: miles}
    results:
      driven_tours: where(missing(work_tours), 0, work_tours + nonwork_tours)
      driven_miles: work_miles + nonwork_miles
  work_tours: {parent: persons, repeat: work_tours, id: tour}
  nonwork_tours: {parent: persons, repeat: nonwork_tours, id: tour}
steps:
  - {model: us_household_time, table: households}
  - {model: us_diary, table: households}
  - {model: us_commute, table: persons, where: age >= 15}
  - {model: us_work_stops, table: persons, where: age >= 15 and commute == 'round_trip'}
  - {model: us_tour_counts, table: persons, where: age >= 15 and driver}
  - {model: us_work_tours, table: work_tours}
  - {model: us_nonwork_tours, table: nonwork_tours}
scenarios:
  # Workers with some college and a fixed workplace, who work from home under 3 days a week, add 2 days.
  telework:
    - {table: persons, column: telework_days, add: 2, where: college and workplace == 'fixed' and telework_days < 3}
  # Everyone aged 50 or over is 5 years older, and workers who thereby reach 67 retire. Income stays.
  ageing:
    - {table: persons, column: employment, set: none, where: 62 <= age < 67}
    - {table: persons, column: workplace, set: none, where: 62 <= age < 67}
    - {table: persons, column: telework_days, set: 0, where: 62 <= age < 67}
    - {table: persons, column: commute_miles, set: 0, where: 62 <= age < 67}
    - {table: persons, column: age, add: 5, where: age >= 50}
  # A household with two or more cars, SUVs, pickups and vans gives up one, of the type that it has most of.
  # Ties go in that order, since a later mark replaces an earlier one.
  fewer_vehicles:
    - {table: households, column: gives_up, set: van, where: fleet >= 2}
    - {table: households, column: gives_up, set: pickup, where: fleet >= 2 and pickups >= vans}
    - {table: households, column: gives_up, set: suv, where: "fleet >= 2 and suvs >= max(pickups, vans)"}
    - {table: households, column: gives_up, set: car, where: "fleet >= 2 and cars >= max(suvs, pickups, vans)"}
    - {table: households, column: cars, add: -1, where: gives_up == 'car'}
    - {table: households, column: suvs, add: -1, where: gives_up == 'suv'}
    - {table: households, column: pickups, add: -1, where: gives_up == 'pickup'}
    - {table: households, column: vans, add: -1, where: gives_up == 'van'}
  # A household replaces one pickup and one SUV, if it has them, by cars.
  shift_to_cars:
    - {table: households, column: cars, add: 1, where: pickups > 0}
    - {table: households, column: pickups, add: -1, where: pickups > 0}
    - {table: households, column: cars, add: 1, where: suvs > 0}
    - {table: households, column: suvs, add: -1, where: suvs > 0}
group_by: [rural]
emissions:
  rates: emission_rates.csv
  expansion: 1  # 1.22 would add the survey's driver miles outside closed tours
  activity:  # starts are the survey's weighted mean of driven trips in such a tour
    - {table: work_tours, starts: "where(complexity == 'complex', 3.62, 2.00)"}
    - {table: nonwork_tours, starts: "where(complexity == 'complex', 3.45, 1.86)"}
report:
  title: A weekday's driving and CO2
  headlines: [driven_miles, emissions.co2_tonnes, driven_tours, work_miles, nonwork_miles]
  measures:
    driven_miles: {label: Miles driven, unit: miles a weekday}
    emissions.co2_tonnes: {label: CO2 from driving, unit: tonnes a weekday}
    driven_tours: {label: Tours driven, unit: tours a weekday, description: A tour leaves home and returns}
    work_miles: {label: Miles on work tours, unit: miles a weekday}
    nonwork_miles: {label: Miles on other tours, unit: miles a weekday}
    work_tours.miles: {label: Length of a work tour, unit: miles}
    nonwork_tours.miles: {label: Length of another tour, unit: miles}
    time_shopping: Shopping
    time_social: Social visits
    time_recreation: Recreation
    time_personal: Personal business
    commute_none: No commute
    commute_round_trip: To work and back
    commute_open: Another pattern
    member_telework_days: Days worked from home
    older_members: People aged 65 or over
    employed_members: Workers
  groups:
    rural: {label: Type of area, levels: {0: Urban, 1: Rural}}
    vehicle: {levels: {car: Car, suv: SUV, pickup: Pickup, van: Van}}
    # The variables of the elasticities.
    driver: {label: Driving licence, levels: {0: Without, 1: With}}
    male: {label: Sex, levels: {0: Female, 1: Male}}
    rail: {label: Heavy rail in the region, levels: {0: Without, 1: With}}
    has_other_vehicle: {label: A motorcycle or other vehicle, levels: {0: Without, 1: With}}
    members: People aged 5 or over
    car_count: Cars
    van_count: Vans
    suv_count: SUVs
    pickup_count: Pickups
  scenarios:
    telework:
      label: More telework
      description: >-
        Workers with some college and a fixed workplace, who now work from home under 3 days a week, add 2 days.
    ageing:
      label: An older population
      description: Everyone aged 50 or over is 5 years older, and workers who reach 67 retire. Incomes stay the same.
    fewer_vehicles:
      label: One vehicle fewer
      description: A household with two or more cars, SUVs, pickups or vans gives one up.
    shift_to_cars:
      label: Cars for pickups and SUVs
      description: A household replaces one pickup and one SUV, if it has them, with cars.
  charts:
    time:
      kind: measures
      label: How households spend their time away from home and work
      unit: minutes a household
      measures: [time_shopping, time_social, time_recreation, time_personal]
    commutes:
      kind: measures
      label: Who commutes, among people aged 15 or over
      statistic: share
      measures: [commute_none, commute_round_trip, commute_open]
    lengths:
      kind: histogram
      label: The length of tours that are not for work
      table: nonwork_tours
      by: miles
      edges: [2, 5, 10, 20, 50]
    vehicles: {kind: shares, label: The vehicles driven to work, table: work_tours, by: vehicle}
