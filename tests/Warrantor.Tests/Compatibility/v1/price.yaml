version: 1
kind: price
time_unit: year
inflation: 0.02
discount_rate: 0.05
lifetime: {distribution: gamma, scale: 3, shape: 2}
warranty: {policy: combined, length: 3, free_length: 1, renewing: false, usage_limit: 50000}
usage: {rate: {distribution: lognormal, mu: 9.6, sigma: 0.4}, nominal_rate: 15000, acceleration: 0.5}
repair: {perfect_share: 0.2, imperfect_share: 0.3, repair_level: 0.5, kijima: 1}
repair_cost: {mean: 100, distribution: exponential}
units: 5000
buyers:
  - {name: one, share: 1, risk_aversion: 0.001, repair_cost: 150, perceived_lifetime: {distribution: loglogistic, scale: 4, shape: 2}}
published: {failures: 3, saving_per_failure: 25}
