format: 1
description: >-
  The three policies of Table 2 in Munizaga, Jara-Díaz, Greeven and Bhat, and their wage rise, for 1,000 made-up
  workers. Times are minutes a week, and values of time are pesos a minute.
draws: 200
tables:
  workers: {file: made_up/santiago_workers.csv, id: id}
steps:
  - {model: time_and_mode_santiago, table: workers}
scenarios:
  # The paper does not say which part of a combined trip changes. Here a faster bus leaves bus-metro alone,
  # and a cost rise applies to the whole combined trip.
  bus_time_halved:
    - {table: workers, column: bus_minutes, multiply: 0.5}
  car_cost_up_half:
    - {table: workers, column: car_driver_cost, multiply: 1.5}
    - {table: workers, column: car_driver_metro_cost, multiply: 1.5}
  bus_fare_up_half:
    - {table: workers, column: bus_cost, multiply: 1.5}
    - {table: workers, column: bus_metro_cost, multiply: 1.5}
  wage_up_half:
    - {table: workers, column: wage, multiply: 1.5}
