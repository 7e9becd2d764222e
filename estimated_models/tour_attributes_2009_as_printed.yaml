format: 1
name: tour_attributes_2009_as_printed
description: >-
  The 2009 tour model with the three covariances of length as the paper prints them. It overstates miles by
  almost 90%, and is here for comparison only; use tour_attributes_2009.
source: >-
  Paleti, Pendyala, Bhat and Konduri (2011), Tables 3 and 4; 6,478 tours of the 2009 NHTS.
  Length is read as log miles.
variables:
  household_size: {type: count, min: 1}
  vehicles: {type: count, min: 1}
  drivers: {type: count, min: 1}
  children: {type: count}
  age: {type: continuous, min: 15, unit: years}
  male: {type: flag}
  white: {type: flag}
  hispanic: {type: flag}
  college: {type: flag, description: At least some college}
  employment: {type: category, levels: [none, part_time, full_time]}
  flexible_start: {type: flag, description: Can set or change the work start time}
  low_income: {type: flag, description: "Household income under $40,000 (2009)"}
  rural: {type: flag}
  has_pickup: {type: flag}
  has_car: {type: flag}
  has_van: {type: flag}
  has_suv: {type: flag}
outcomes:
  accompaniment:
    kind: probit
    alternatives:
      solo: {}
      partly_joint:
        utility:
          constant: {value: -0.9168, se: 0.0733}
          household_size / vehicles: {value: 0.3876, se: 0.047}
          children / drivers: {value: 0.4953, se: 0.0503}
          white: {value: -0.1687, se: 0.0516}
          male: {value: -0.3065, se: 0.0402}
          age <= 18: {value: -0.3278, se: 0.0898}
          employment == 'part_time': {value: 0.1252, se: 0.0471}
      joint:
        utility:
          constant: {value: -0.6350, se: 0.0542}
          household_size / vehicles: {value: 0.4578, se: 0.0479}
          children / drivers: {value: 0.1875, se: 0.0496}
          male: {value: -0.2683, se: 0.0344}
          age <= 18: {value: 0.1688, se: 0.0744}
          low_income: {value: 0.1839, se: 0.0376}
          rural: {value: 0.0688, se: 0.0331}
  complexity:
    kind: probit
    alternatives:
      simple: {}
      complex:
        utility:
          constant: {value: -0.0860, se: 0.0789}
          accompaniment == 'partly_joint': {value: -0.3091, se: 0.156}
          accompaniment == 'joint': {value: -0.3197, se: 0.183}
          flexible_start: {value: -0.1354, se: 0.0529}
          employment == 'full_time': {value: -0.0879, se: 0.04}
          hispanic: {value: -0.1326, se: 0.0687}
          age <= 18: {value: -0.1648, se: 0.08}
          male: {value: -0.1647, se: 0.0394}
  vehicle:
    kind: probit
    alternatives:
      pickup: {available: has_pickup}
      car:
        available: has_car
        utility:
          constant: {value: 1.0414, se: 0.043}
          accompaniment == 'partly_joint': {value: -0.5405, se: 0.163}
          male: {value: -1.0920, se: 0.0487}
      van:
        available: has_van
        utility:
          constant: {value: 0.6839, se: 0.082}
          accompaniment == 'partly_joint': {value: 0.4617, se: 0.1}
          accompaniment == 'joint': {value: 0.5195, se: 0.0841}
          male: {value: -1.3309, se: 0.0734}
          age >= 65: {value: 0.1374, se: 0.0776}
          children: {value: 0.0823, se: 0.0269}
          rural: {value: -0.1168, se: 0.0671}
      suv:
        available: has_suv
        utility:
          constant: {value: 1.0239, se: 0.0441}
          male: {value: -1.1220, se: 0.0549}
          rural: {value: -0.0970, se: 0.0427}
  miles:
    kind: regression
    transform: log
    mean:
      constant: {value: 1.4364, se: 0.0989}
      accompaniment == 'joint': {value: 0.6098, se: 0.192}
      complexity == 'complex': {value: 1.4469, se: 0.183}
      vehicle == 'car': {value: 0.0872, se: 0.0347}
      vehicle == 'van': {value: 0.1545, se: 0.055}
      vehicle == 'suv': {value: 0.0454, se: 0.0405}
      household_size / vehicles: {value: -0.0843, se: 0.0401}
      children: {value: -0.0575, se: 0.0175}
      male: {value: 0.1173, se: 0.03}
      college: {value: 0.0469, se: 0.0263}
      flexible_start: {value: -0.0680, se: 0.038}
      rural: {value: 0.4470, se: 0.0266}
      low_income: {value: -0.0843, se: 0.0322}
      age >= 65: {value: -0.0703, se: 0.03}
errors:
  order: [accompaniment_partly_joint, accompaniment_joint, complexity_complex,
          vehicle_car, vehicle_van, vehicle_suv, miles]
  covariance:
    - [1]
    - [0.5, 1]
    - [{value: 0.3525, se: 0.0783}, {value: 0.1914, se: 0.0982}, 1]
    - [{value: 0.3787, se: 0.0838}, {value: 0.1233, se: 0.0311}, {value: 0.0469, se: 0.0278}, 1]
    - [0, 0, 0, 0.5, 1]
    - [{value: 0.1679, se: 0.0424}, {value: 0.2057, se: 0.0354}, 0, {value: 0.6896, se: 0.0793}, 0.5, 1]
    - [0, {value: 0.2030, se: 0.118}, {value: 0.4549, se: 0.147}, 0, {value: 0.1278, se: 0.043}, 0, {value: 0.9999, se: 0.0641}]
fit:
  observations: 6478
  variables:  # the means of the paper's Table 1
    age: {mean: 52.2}
