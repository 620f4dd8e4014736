grafik: 1
kind: levelling
title: A sorting office through the year
notes: Made-up figures. Several plans share the lowest cost.
surplus_cost: 2 * n
rise_cost: 3 + n
fall_cost: if(n > 2, 3 * n, 2 + n)
initial: 6
demand:
  - {period: Jan, need: 6}
  - {period: Feb, need: 4}
  - {period: Mar, need: 5}
  - {period: Apr, need: 7}
  - {period: May, need: 6}
  - {period: Jun, need: 5}
  - {period: Jul, need: 4}
  - {period: Aug, need: 4}
  - {period: Sep, need: 6}
  - {period: Oct, need: 7}
  - {period: Nov, need: 8}
  - {period: Dec, need: 9}
