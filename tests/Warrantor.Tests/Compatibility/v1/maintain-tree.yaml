# The figures are made up.
version: 1
kind: maintain
time_unit: day
mission: {duration: 90}
break: {allowed_time: 1.5, setup_cost: 300, crew: 2}   # two workers share the jobs
goal: {failure_cost: 60000}    # the stock that would be lost
structure: cold-store.xml
components: cold-store.csv
quote: {fee: 3400, labour_rate: 700}
