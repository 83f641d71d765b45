# Five years or 100,000 km, whichever comes first.
# The figures are made up for illustration.
#   warrantor price price-mileage.yaml
version: 1
kind: price
time_unit: year
discount_rate: 0.04
lifetime: {distribution: weibull, scale: 9, shape: 1.7}
warranty: {policy: free-repair, length: 5, usage_limit: 100000}
usage:
  rate: {distribution: lognormal, mu: 9.7, sigma: 0.5}   # km a year; the median is 16,300
  nominal_rate: 15000   # the rate at which the lifetime holds as written
  acceleration: 0.7     # 0 if only age matters, 1 if only distance does
repair_cost: {mean: 650, distribution: exponential}
units: 25000
