format: 1
description: Commute and recreation hours of 1,000 made-up British workers, with shorter commutes.
draws: 200
tables:
  workers: {file: made_up/uk_workers.csv, id: id}
steps:
  - {model: commute_and_recreation_uk, table: workers}
scenarios:
  shorter_commutes:
    - {table: workers, column: commute_miles, multiply: 0.7}
    - {table: workers, column: commute_hours, multiply: 0.7}
  independent:
    - {model: commute_and_recreation_uk, independent: true}
group_by: [income]
