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
          constant: {value: -3.7935318621377982, se: 0.212463}
          log(min(members, 6)): {value: 1.2134137770694804, se: 0.187797}
          log(max(income, 10000) / 75000): {value: -0.05204656862585971, se: 0.0925182}
          min(older_members / members, 1): {value: 0.06735921334698335, se: 0.199608}
fit:
  converged: true
  log_likelihood: -27443874.0755
  likelihood: full
  observations: 5662
  parameters: 4
  iterations: 8
  weight: weekday_weight
  weight_total: 127544707.0
  cluster: household_id
  clusters: 5662
  outcomes_hash: sha256:3d65913ff24e7660
  clic: 55237814.0949
  variables:
    members: {min: 1.0, max: 9.0, mean: 2.16567}
    older_members: {min: 0.0, max: 3.0, mean: 0.555457}
    income: {min: 5000.0, max: 250000.0, mean: 94031.3}
  order: [diary.incomplete.utility.constant, 'diary.incomplete.utility.log(min(members, 6))', 'diary.incomplete.utility.log(max(income,
      10000) / 75000)', 'diary.incomplete.utility.min(older_members / members, 1)']
  covariance:
  - [0.0451405928975]
  - [-0.0361174402625, 0.0352675518584]
  - [-0.000234645874319, -0.000393692092301, 0.00855961452054]
  - [-0.0222623650844, 0.0126386762026, 0.00223798061523, 0.0398432811822]
  inverse_hessian:
  - [9.75442073107e-07]
  - [-7.28118932951e-07, 6.74999581632e-07]
  - [5.62085012916e-08, -4.35297465353e-08, 1.82907944697e-07]
  - [-5.85986928096e-07, 3.39426594726e-07, 6.15504367828e-09, 1.23537419137e-06]
