
variables: {income: {type: continuous, min: -5}, kind: {type: category, levels: [a, b]}}
outcomes: {y: {kind: logit, alternatives: {a: {}, b: {utility: {'log(income)': 1}, }}}}

