# The San Francisco Bay Area in 2015. Its data are not shipped; docs/validation-bay-area.md says what they are.
# abm synthesize bay_area --data SEED -o FOLDER, put the zones and skims in FOLDER, then abm run bay_area --data FOLDER
extends: region_weekday
description: >-
  A weekday in the nine counties of the San Francisco Bay Area in 2015, on the Metropolitan Transportation Commission's
  1,454 zones. It is calibrated to region-wide figures only. The skims are derived and are not the Commission's, transit
  has no park-and-ride, and the peak car times are only illustrative. Money is in dollars of 2022.
models:  # with the constants of benchmarks/calibrate_bay_area.py
  region_workplace: bay_area/region_workplace.yaml
  region_school: bay_area/region_school.yaml
  region_attendance: bay_area/region_attendance.yaml
  region_time: bay_area/region_time.yaml
  region_blocks: bay_area/region_blocks.yaml
  region_tours: bay_area/region_tours.yaml
zones:
  file: data/zones_2015.csv
  id: TAZ
  columns:
    acres: TOTACRE
    population: TOTPOP
    households: TOTHH
    jobs: TOTEMP
    retail_jobs: RETEMPN
    service_jobs: HEREMPN
    school_age: AGE0519
    high_school_places: HSENROLL
    college_places: 0.592 * COLLFTE + 0.408 * COLLPTE  # BORROWED from Travel Model One
    parking_long: 0.017 * PRKCST  # a cent of 2000 is 0.017 dollars of 2022
    parking_short: 0.017 * OPRKCST
    terminal_minutes: TERMINAL
    downtown: SD == 1  # San Francisco's
skims:
  files: [data/skims_road.omx, data/skims_transit.omx]
  columns:  # the evening is the morning in reverse
    car_miles: CAR_DIST
    walk_miles: WALK_BIKE_DIST
    car_minutes__am: CAR_TIME_PEAK_ILLUSTRATIVE
    car_minutes__pm: CAR_TIME_PEAK_ILLUSTRATIVE[destination, origin]
    car_minutes__off_peak: CAR_TIME_FREEFLOW
    toll__am: 0.017 * CAR_TOLL_PEAK
    toll__pm: 0.017 * CAR_TOLL_PEAK
    toll__off_peak: 0.017 * CAR_TOLL_OFFPEAK
    transit_minutes__am: IVT__AM
    transit_minutes__pm: IVT__AM[destination, origin]
    transit_minutes__off_peak: IVT__MD
    transit_access__am: WAIT__AM + WALK__AM
    transit_access__pm: WAIT__AM[destination, origin] + WALK__AM[destination, origin]
    transit_access__off_peak: WAIT__MD + WALK__MD
    fare__am: 0.017 * FARE__AM
    fare__pm: 0.017 * FARE__AM[destination, origin]
    fare__off_peak: 0.017 * FARE__MD
scenarios:
  # Five dollars to drive into downtown San Francisco, at any hour.
  cordon_toll:
    - {table: skims, column: toll, add: 5, where: "downtown[destination] and not downtown[origin]"}
report:
  title: A weekday in the Bay Area
  scenarios:
    cordon_toll: {label: Downtown toll, description: A car pays $5 to enter downtown San Francisco at any hour.}
  measures:
    tours: {label: Tours from home, unit: tours a weekday}
  groups:
    tour_type: {label: Purpose, levels: {work_based: Outings from work}}
  charts:  # those that the observed figures name
    tour_purposes:
      kind: shares
      label: The purposes of tours
      table: trips
      where: primary
      by: where(from_work, 'outings from work', purpose)
    tour_miles:
      {kind: bars, label: Miles to the main stop of other tours, unit: miles, table: activities, where: leads,
       by: tour_type, of: "car_miles[base_zone, zone]", statistic: mean}
    transit_tours: &tours_by_mode
      kind: bars
      label: Tours by transit
      description: Errands are shopping, personal business and escorting. Leisure is social activity and recreation.
      unit: "%"
      table: trips
      where: primary
      by: >-
        where(from_work, 'outings from work', where(purpose in ['work', 'school'], purpose,
        where(purpose in ['social', 'recreation'], 'leisure', 'errands')))
      of: 100 * (tour_mode == 'transit')
      statistic: mean
    walk_tours: {<<: *tours_by_mode, label: Tours on foot, of: 100 * (tour_mode == 'walk')}
    bike_tours: {<<: *tours_by_mode, label: Tours by bicycle, of: 100 * (tour_mode == 'bike')}
    work_miles:
      {kind: bars, label: Miles to work by county of home, unit: miles, table: persons, where: has_workplace,
       by: "county_name[home_zone]", of: "car_miles[home_zone, work_zone]", statistic: mean}
    work_transit:
      {kind: bars, label: Transit commuters by county of work, unit: "%", table: persons, where: has_workplace,
       by: "county_name[work_zone]", of: 100 * (work_mode == 'transit'), statistic: mean}
  observed:
    # Region-wide targets, which benchmarks/bay_area_targets.py works out from the Commission's summaries of the survey.
    - {measure: tours, mean: 1.173, target: true, source: &survey "California Household Travel Survey, 2012-13"}
    - {chart: tour_purposes, group: work, share: 0.296, target: true, source: *survey}
    - {chart: tour_purposes, group: school, share: 0.141, target: true, source: *survey}
    - {chart: tour_purposes, group: shopping, share: 0.095, target: true, source: *survey}
    - {chart: tour_purposes, group: personal, share: 0.086, target: true, source: *survey}
    - {chart: tour_purposes, group: escort, share: 0.109, target: true, source: *survey}
    - {chart: tour_purposes, group: social, share: 0.078, target: true, source: *survey}
    - {chart: tour_purposes, group: recreation, share: 0.141, target: true, source: *survey}
    - {chart: tour_purposes, group: outings from work, share: 0.053, target: true, source: *survey}
    - {chart: tour_miles, group: shopping, mean: 3.37, target: true, source: *survey}
    - {chart: tour_miles, group: personal, mean: 4.96, target: true, source: *survey}
    - {chart: tour_miles, group: escort, mean: 3.33, target: true, source: *survey}
    - {chart: tour_miles, group: social, mean: 5.19, target: true, source: *survey}
    - {chart: tour_miles, group: recreation, mean: 5.25, target: true, source: *survey}
    - {chart: tour_miles, group: work_based, mean: 3.2, target: true, source: *survey}
    - {chart: transit_tours, group: work, mean: 12.6, target: true, source: *survey}
    - {chart: transit_tours, group: school, mean: 8.9, target: true, source: *survey}
    - {chart: transit_tours, group: errands, mean: 3.5, target: true, source: *survey}
    - {chart: transit_tours, group: leisure, mean: 5.0, target: true, source: *survey}
    - {chart: transit_tours, group: outings from work, mean: 1.4, target: true, source: *survey}
    - {chart: walk_tours, group: work, mean: 2.7, target: true, source: *survey}
    - {chart: walk_tours, group: school, mean: 11.9, target: true, source: *survey}
    - {chart: walk_tours, group: errands, mean: 12.3, target: true, source: *survey}
    - {chart: walk_tours, group: leisure, mean: 17.5, target: true, source: *survey}
    - {chart: walk_tours, group: outings from work, mean: 30.6, target: true, source: *survey}
    - {chart: bike_tours, group: work, mean: 3.2, target: true, source: *survey}
    - {chart: bike_tours, group: school, mean: 3.3, target: true, source: *survey}
    - {chart: bike_tours, group: errands, mean: 1.3, target: true, source: *survey}
    - {chart: bike_tours, group: leisure, mean: 3.0, target: true, source: *survey}
    - {chart: bike_tours, group: outings from work, mean: 2.3, target: true, source: *survey}
    # No county's figure was a target, though the region's mean of 12.0 miles to work was.
    - {chart: work_miles, group: Alameda, mean: 11.8, source: *survey}
    - {chart: work_miles, group: Contra Costa, mean: 15.5, source: *survey}
    - {chart: work_miles, group: Marin, mean: 12.4, source: *survey}
    - {chart: work_miles, group: Napa, mean: 11.2, source: *survey}
    - {chart: work_miles, group: San Francisco, mean: 9.0, source: *survey}
    - {chart: work_miles, group: San Mateo, mean: 10.6, source: *survey}
    - {chart: work_miles, group: Santa Clara, mean: 11.2, source: *survey}
    - {chart: work_miles, group: Solano, mean: 16.8, source: *survey}
    - {chart: work_miles, group: Sonoma, mean: 12.7, source: *survey}
    - {chart: work_transit, group: Alameda, mean: 8.3, source: &census "American Community Survey, 2012-16"}
    - {chart: work_transit, group: Contra Costa, mean: 2.8, source: *census}
    - {chart: work_transit, group: Marin, mean: 3.0, source: *census}
    - {chart: work_transit, group: Napa, mean: 1.0, source: *census}
    - {chart: work_transit, group: San Francisco, mean: 41.5, source: *census}
    - {chart: work_transit, group: San Mateo, mean: 7.4, source: *census}
    - {chart: work_transit, group: Santa Clara, mean: 5.1, source: *census}
    - {chart: work_transit, group: Solano, mean: 1.2, source: *census}
    - {chart: work_transit, group: Sonoma, mean: 1.3, source: *census}
    - measure: vehicle_miles
      total: 172000000
      source: >-
        The Metropolitan Transportation Commission's Vital Signs, from Caltrans's road data of about 2015. It counts all
        traffic, with trucks and visitors, where the base has only residents.
