grafik: 1
kind: timetable
title: A small college (made up)
notes: One year of three groups, small enough to follow step by step. The teachers are made up.
days: [Mon, Tue, Wed, Thu]
hours: 5
max_lectures_per_day: 1
groups:
  - {name: 1A}
  - {name: 1B}
  - {name: 1C}
teachers:
  - {name: Nowak}
  - {name: Lis}
  - {name: Wrona}
  - {name: Bąk}
units:
  - {name: Year 1, members: [1A, 1B, 1C]}
rooms:
  - {name: Hall, type: hall, seats: 90}
  - {name: R1, type: class, seats: 30}
  - {name: R2, type: class, seats: 24}
  - {name: Lab, type: lab}
classes:
  - {name: Algebra, for: [Year 1], teacher: Nowak, room_type: hall, hours: 2, lecture: true}
  - {name: Law, for: [Year 1], teacher: Lis, room_type: hall, hours: 2, lecture: true}
  - {name: Post, for: [1A, 1B], teacher: Wrona, room_type: hall, hours: 2, lecture: true}
  - {name: Sums A, for: [1A], teacher: Nowak, room_type: class, hours: 2, students: 28, after: [Algebra]}
  - {name: Sums B, for: [1B], teacher: Nowak, room_type: class, hours: 2, after: [Algebra]}
  - {name: Sums C, for: [1C], teacher: Nowak, room_type: class, hours: 2, after: [Algebra]}
  - {name: Lab A, for: [1A], teacher: Wrona, room_type: lab, hours: 3}
  - {name: Lab B, for: [1B], teacher: Wrona, room_type: lab, hours: 3}
  - {name: Lab C, for: [1C], teacher: Wrona, room_type: lab, hours: 3}
  - {name: German, for: [1A, 1C], teacher: Bąk, room_type: class, meetings: 2, min_days: 2}
  - {name: French, for: [1B], teacher: Bąk, room_type: class, meetings: 2, min_days: 2}
  - {name: Trade, for: [1C], teacher: Lis, room_type: class, hours: 2}
blocked:
  - {teacher: Lis, day: Mon}
  - {room: Hall, day: Tue, hours: [1-2]}
wishes:
  - {teacher: Bąk, hours: [1]}
  - {group: Year 1, day: Thu, hours: [4-5]}
