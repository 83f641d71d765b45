# Esmaeili and Goudarzi's sensitivity study: the labour rate and the reliability promised.
# The figures are the paper's. The labour rate is in proportion to labour_factor.
#   warrantor sweep sweep-maintain.yaml --vary contract.labour_factor=112577:152577:10000 --vary goal.reliability=0.85,0.9055,0.92,0.93 --out sweep-maintain.html
version: 1
kind: maintain
time_unit: hour
mission: {duration: 15}
break: {allowed_time: 1, overrun: 0.2, delay_penalty: 100, setup_cost: 50}
goal: {reliability: 0.9055}
structure: {at_least: 2, of: [M1, M2, M3]}
components:
  - name: M1
    state: 1
    age: 20
    age_exponent: 1.6
    depends_on: [MIU1]
    lifetime: &module {distribution: exponential, scale: 83.3333333333}
    coverage: &module-coverage {propagated: 0.09, local: 0.12}
    replacement_cost: 1200
    actions: &actions
      - {from: 0, to: 5, cost: 1200, time: 1.2}
      - {from: 1, to: 5, cost: 1200, time: 1.2}
      - {from: 2, to: 3, cost: 310, time: 0.4}
      - {from: 2, to: 4, cost: 550, time: 0.65}
      - {from: 2, to: 5, cost: 800, time: 0.85}
      - {from: 3, to: 4, cost: 420, time: 0.55}
      - {from: 3, to: 5, cost: 600, time: 0.7}
      - {from: 4, to: 5, cost: 300, time: 0.5}
  - {name: M2, state: 2, age: 16, age_exponent: 1.2, depends_on: [MIU1, MIU2],
     lifetime: *module, coverage: *module-coverage, replacement_cost: 1200, actions: *actions}
  - {name: M3, state: 2, age: 11, age_exponent: 2.9, depends_on: [MIU2],
     lifetime: *module, coverage: *module-coverage, replacement_cost: 1200, actions: *actions}
  - {name: MIU1, state: 3, age: 11, age_exponent: 2.9, replacement_cost: 1200, actions: *actions,
     lifetime: &interface {distribution: exponential, scale: 125},
     coverage: &interface-coverage {propagated: 0.1, local: 0.15}}
  - {name: MIU2, state: 1, age: 14, age_exponent: 2.5, replacement_cost: 1200, actions: *actions,
     lifetime: *interface, coverage: *interface-coverage}
contract:
  revenue_rate: 72000
  market_scale: 0.09634
  market_shape: 3.24872
  elasticity: 1.0001
  price_factor: 1000
  reliability_cost: 0.3
  development_cost: 90
  labour_factor: 132577.1662
