grafik: 1
kind: shop
title: Gear works, one week (made up)
notes: A made-up shop, in hours. It has setups, due times, a transfer batch and a choice of machines.
objective: total_tardiness
machines:
  - {name: Saw}
  - {name: L1, group: lathe}
  - {name: L2, group: lathe, ready: 6}
  - {name: Mill}
  - {name: Drill}
  - {name: Grind}
jobs:
  - {name: Axle, due: 20}
  - {name: Gear, due: 26, weight: 2}
  - {name: Hub, due: 22}
  - {name: Cam, release: 4, due: 32}
  - {name: Pin, release: 8, due: 28}
operations:
  - {job: Axle, group: Saw, time: 3}
  - {job: Axle, group: lathe, time: 7, family: steel}
  - {job: Axle, group: Mill, time: 4}
  - {job: Axle, group: Grind, time: 4}
  - {job: Gear, group: Saw, time: 4}
  - {job: Gear, group: lathe, time: 5, family: brass}
  - {job: Gear, group: Mill, time: 8}
  - {job: Gear, group: Grind, time: 3}
  - {job: Hub, group: lathe, time: 6, family: brass}
  - {job: Hub, machines: {Mill: 3, Drill: 5}}
  - {job: Hub, group: Grind, time: 4}
  - {job: Cam, group: Saw, time: 3}
  - {job: Cam, group: Mill, time: 6}
  - {job: Cam, group: Drill, time: 4}
  - {job: Cam, group: Grind, time: 4}
  - {job: Pin, group: Saw, time: 6, transfer: 2}
  - {job: Pin, group: lathe, time: 8, family: alloy}
  - {job: Pin, group: Drill, time: 4}
setups:
  - {group: lathe, from: steel, to: brass, time: 2}
  - {group: lathe, from: brass, to: steel, time: 3}
  - {group: lathe, to: alloy, time: 2}
