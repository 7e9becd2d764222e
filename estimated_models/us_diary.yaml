format: 1
name: us_diary
description: Whether a household's day is one whose time use the survey can measure. Most of the others end away
  from home, and so hold few closed tours.
source: 'Fitted on the weekdays of the 2022 National Household Travel Survey (U.S. Department of Transportation,
  Federal Highway Administration, http://nhts.ornl.gov), with its weekday weights and standard errors clustered
  by household. Sample: all households.'
variables:
  members: {type: count, min: 1, description: Members aged 5 or over}
  older_members: {type: count, description: Members aged 65 or over}
  income: {type: continuous, min: 0, unit: dollars of 2022 a year, description: Of the household}
outcomes:
  diary:
    kind: logit
    alternatives:
      complete: {}
      incomplete:
        utility:
          constant: {value: -3.7205952706057808, se: 0.224363}
          log(min(members, 6)): {value: 0.9077062763975552, se: 0.301542}
          members > 2: {value: 0.38543800648163484, se: 0.262292}
          log(min(max(income, 10000), 250000) / 75000): {value: -0.04361368749013244, se: 0.0925933}
          min(older_members / members, 1): {value: 0.12890359735690174, se: 0.205061}
fit:
  converged: true
  log_likelihood: -27408450.2615
  likelihood: full
  observations: 5662
  parameters: 5
  iterations: 9
  weight: weekday_weight
  weight_total: 127544707.0
  cluster: household_id
  clusters: 5662
  outcomes_hash: sha256:3d65913ff24e7660
  clic: 55230660.76
  variables:
    members: {min: 1.0, max: 9.0, mean: 2.16567}
    older_members: {min: 0.0, max: 3.0, mean: 0.555457}
    income: {min: 5000.0, max: 250000.0, mean: 94031.3}
  order: [diary.incomplete.utility.constant, 'diary.incomplete.utility.log(min(members, 6))', diary.incomplete.utility.members
      > 2, 'diary.incomplete.utility.log(min(max(income, 10000), 250000) / 75000)', 'diary.incomplete.utility.min(older_members
      / members, 1)']
  covariance:
  - [0.050338568459]
  - [-0.0547753610849, 0.0909274551132]
  - [0.0228129835576, -0.0630729768916, 0.0687972929796]
  - [0.00052184712675, -0.00137262875094, 0.000401959292231, 0.00857351401063]
  - [-0.0195708635357, 0.00418344530214, 0.00960398671828, 0.00232894759728, 0.0420500710155]
  inverse_hessian:
  - [1.03447879455e-06]
  - [-1.00350080996e-06, 1.96388137687e-06]
  - [3.5666302351e-07, -1.65063325779e-06, 2.10221110814e-06]
  - [6.83620795483e-08, -8.31695976806e-08, 4.47429587236e-08, 1.84410853381e-07]
  - [-5.39638172071e-07, 8.14084987245e-08, 3.39256669254e-07, 1.37085862405e-08, 1.30428108999e-06]
