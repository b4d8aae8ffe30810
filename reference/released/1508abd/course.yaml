# Every student here is made up.
name: CS 350
sizes: 16KiB
scoring: rules
partTwo: { mode: "off" }
late: { percentPerDay: 10, daysIfTimeUnknown: 1 }
rubric:
  Style:
    points: 10
    items:
      names: { points: -2, text: Names are unclear. }
