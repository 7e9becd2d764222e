
tables:
  homes: {file: homes.csv, id: home}
  persons: {file: persons.csv, id: person, parent: homes}
steps: [{model: model.yaml, table: persons, where: age > 17}]
scenarios: {richer: [{table: homes, column: income, multiply: 2}]}
