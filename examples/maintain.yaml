# What to repair at a pumping station before the next season, and under which contract.
# The figures are made up for illustration. Times are in days.
#   warrantor maintain maintain.yaml
#   warrantor maintain maintain.yaml --set goal.reliability=null --set goal.budget=9000
version: 1
kind: maintain
time_unit: day
mission: {duration: 120}
break:
  allowed_time: 2
  overrun: 1.5          # the work may run 150 % over
  delay_penalty: 900    # for each day over
  setup_cost: 400
  crew: single          # or parallel
goal: {reliability: 0.94}   # or {budget: 9000}
structure:
  series: [intake, {at_least: 2, of: [pump-1, pump-2, pump-3]}, outlets]
blocks:
  outlets: {parallel: [valve-1, valve-2]}
components:             # state 0: failed and propagated, 1: failed, 2 and above: working
  - name: intake
    state: 2
    age: 700
    lifetime: {distribution: weibull, scale: 2200, shape: 2.2}
    actions:
      - {name: clean, from: 2, to: 3, cost: 600, time: 0.5, age_factor: 0.6}
      - {name: reline, from: 2, to: 4, cost: 2600, time: 1.5, age_factor: 0}
  - name: pump-1
    state: 1
    age: 620
    depends_on: [feeder-a]   # isolated, and down, once all of these have failed
    lifetime: &pump {distribution: weibull, scale: 900, shape: 2.4}
    coverage: &surge {propagated: 0.08, local: 0.8}   # the other faults only degrade it
    actions: &pump-work
      - {name: repair, from: 1, to: 2, cost: 900, time: 0.5, age_factor: 1}
      - {name: replace, from: 1, to: 4, cost: 4200, time: 1.5, age_factor: 0}
      - {name: service, from: 2, to: 3, cost: 700, time: 0.5, age_factor: 0.7}
      - {name: overhaul, from: 2, to: 4, cost: 2400, time: 1.25, age_factor: 0.2}
  - {name: pump-2, state: 2, age: 540, depends_on: [feeder-a, feeder-b], lifetime: *pump, coverage: *surge, actions: *pump-work}
  - {name: pump-3, state: 2, age: 380, depends_on: [feeder-b], lifetime: *pump, coverage: *surge, actions: *pump-work}
  - name: feeder-a
    state: 2
    age: 1500
    lifetime: &feeder {distribution: weibull, scale: 3000, shape: 1.8}
    actions: &feeder-work [{name: rewire, from: 2, to: 3, cost: 1300, time: 0.75, age_factor: 0}]
  - {name: feeder-b, state: 2, age: 900, lifetime: *feeder, actions: *feeder-work}
  - name: valve-1
    state: 1
    age: 1100
    lifetime: &valve {distribution: lognormal, mu: 7.4, sigma: 0.6}
    actions: &valve-work
      - {name: reseat, from: 1, to: 2, cost: 350, time: 0.25, age_factor: 0.8}
      - {name: replace, from: 2, to: 3, cost: 800, time: 0.5, age_factor: 0}
  - {name: valve-2, state: 2, age: 800, lifetime: *valve, actions: *valve-work}
contract:               # leave this out for the plan alone
  revenue_rate: 900
  market_scale: 0.7
  market_shape: 4
  elasticity: 1.001
  price_factor: 10
  reliability_cost: 45
  development_cost: 700
  labour_factor: 36000
