version: 1
kind: maintain
time_unit: day
mission: {duration: 10}
break: {allowed_time: 1, overrun: 1, delay_penalty: 50, setup_cost: 20, crew: single}
goal: {reliability: 0.9}
structure: {series: [pair, {at_least: 1, of: [c]}]}
blocks:
  pair: {parallel: [a, b]}
components:
  - name: a
    state: 1
    age: 30
    lifetime: &life {distribution: weibull, scale: 80, shape: 2}
    coverage: {propagated: 0.1, local: 0.8}
    depends_on: [t]
    replacement_cost: 300
    age_exponent: 2
    actions: &work [{name: swap, from: 1, to: 3, cost: 300, time: 1}, {from: 2, to: 3, cost: 100, time: 0.5, age_factor: 0.3}]
  - {name: b, state: 2, age: 60, lifetime: *life, actions: *work}
  - {name: c, state: 2, age: 25, lifetime: *life, actions: *work}
  - {name: t, state: 2, lifetime: {distribution: exponential, scale: 500}}
contract: {revenue_rate: 900, market_scale: 0.6, market_shape: 3, elasticity: 1.01, price_factor: 2, reliability_cost: 10, development_cost: 200, labour_factor: 9000}
