title: Danfoss ECL Comfort 210/296/310
tried_on_hardware: false
sources:
  - Danfoss communication description VI.LG.V3.02
  - github.com/k3mpaxl/ecl310-hacs, muddermanden/danfoss-ecl and alexhaller/ECL310_HA
notes:
  - The wire address is the PNU minus 1. Which PNUs exist depends on the application key; those that do not show as device-error.
  - A set point's address seems to follow its flow sensor's number, so it depends on the key. These are A266's, 11252 for s3 and 12253 for s4. With another key, amend the point's address.
  - The M-Bus meter is read once in each scan time, which is taken to be 60 s. If yours differs, set refresh on the meter's points. A scan time over 15 min voids them.
  - No register is known that says that the M-Bus meter has stopped answering, so its last values may stay.
  - The valves cannot be driven, because no source shows a safe way. Wire a change-over relay and an output module instead.
  - With key A266 a set-point test can move room_comfort or hot_water_comfort, once the site file names it as the controller's adjust.
  - Sources disagree on which override value is on, so each write is confirmed by the relay's state. No time-out is known, so an override stays.
  - The settings and the M-Bus meter rest on one third-party source each.
usual: { unit_id: 1, baud: 38400 }
poll: 2 s
max_registers: 123
# A map that is one off, either way, puts the application's three-digit number into one of these.
identity:
  - { point: application_letter, max: 90 }
  - { point: application_subtype, max: 99 }
signature:
  - { point: application_letter, min: 65 }
  - { point: application_number, min: 100, max: 999 }
  - { point: software_major, min: 1 }
signature_is_unique: true
sensors: [s1, s2, s3, s4, s5, s6, s7, s8, s9, s10]
heat_meter:
  { primary_supply: meter_supply, primary_return: meter_return, primary_flow: meter_flow, power: meter_power, energy: meter_energy, volume: meter_volume }
application_code: "{application_letter}{application_number}.{application_subtype}"
applications:
  A266:
    title: Heating and hot water, each with its own exchanger and valve
    when: [{ point: application_letter, is: 65 }, { point: application_number, is: 266 }]
    sensors: { s1: Outdoor, s2: Room, s3: Heating supply, s4: Hot water, s5: Heating return, s6: Hot-water return }
    circuits:
      heating: { service: radiators, signals: { secondary_supply: s3, primary_return: s5, setpoint: flow_setpoint1, outdoor: s1 } }
      dhw: { service: hot-water, signals: { secondary_supply: s4, primary_return: s6, setpoint: flow_setpoint2 } }
points:
  s1: &sensor { table: holding, address: 10200, type: int16, scale: 0.01, unit: °C, invalid: [19200], min: -60, max: 180, description: Sensor input with no known role }
  s2: { <<: *sensor, address: 10201 }
  s3: { <<: *sensor, address: 10202 }
  s4: { <<: *sensor, address: 10203 }
  s5: { <<: *sensor, address: 10204 }
  s6: { <<: *sensor, address: 10205 }
  s7: { <<: *sensor, address: 10206 }
  s8: { <<: *sensor, address: 10207 }
  s9: { <<: *sensor, address: 10208 }
  s10: { <<: *sensor, address: 10209 }
  # On a schedule or in comfort a circuit may still be cut out for the summer, so those modes say nothing.
  flow_setpoint1:
    <<: *sensor
    address: 11252
    upper_limit: flow_max1
    description: Desired flow temperature, circuit 1
    activity_from: { point: mode1, codes: &activities { 3: setback, 4: off } }
    controller: { adjust: room_comfort, xp: xp1, tn: tn1, run_time: run_time1, neutral_zone: neutral_zone1, opening: opening1, closing: closing1 }
  flow_setpoint2:
    <<: *sensor
    address: 12253
    description: Desired flow temperature, circuit 2
    activity_from: { point: mode2, codes: *activities }
    controller: { adjust: hot_water_comfort, xp: xp2, tn: tn2, run_time: run_time2, neutral_zone: neutral_zone2, opening: opening2, closing: closing2 }
  room_comfort: &comfort
    description: Desired room temperature in comfort, circuit 1
    table: holding
    address: 11179
    scale: 0.1
    unit: °C
    min: 5
    max: 40
    polled: false
    writable: true
    requires:
      - &a266 { point: application_number, is: 266, otherwise: "This point is known only for key A266. Define your key's own in the site file." }
      - &automatic { point: mode1, is: [1, 2], otherwise: Put the circuit on its schedule or in comfort. }
      - &in_comfort { point: state1, is: 2, otherwise: "Put the circuit in comfort at the panel until the test is over, or wait for a comfort period. In setback this setting has no effect." }
      - &unlimited { point: limiters1, clear_bits: [0, 1, 14, 15], otherwise: "Wait until the limit on the return, the flow or the power has let go." }
      - &ordinary { point: programmes1, clear_bits: [0, 1, 6, 7, 8, 9, 10, 11, 14, 15], otherwise: "Wait until disinfection, holiday, boost, ramp or cut-out is over." }
      - { point: priority1, clear_bits: [0, 1], otherwise: Wait until hot water no longer has priority. }
  hot_water_comfort:
    <<: *comfort
    description: Desired hot-water temperature in comfort
    address: 12189
    min: 10
    max: 110
    requires:
      - *a266
      - { <<: *automatic, point: mode2 }
      - { <<: *in_comfort, point: state2 }
      - { <<: *unlimited, point: limiters2 }
      - { <<: *ordinary, point: programmes2 }
  state1: &period { table: holding, address: 4210, max: 3, optional: true, polled: false, description: "0 setback, 1 pre-comfort, 2 comfort, 3 pre-setback" }
  state2: { <<: *period, address: 4211 }
  limiters1: &shifting { table: holding, address: 4219, optional: true, polled: false, description: "What shifts the set point, from firmware 1.32" }
  programmes1: { <<: *shifting, address: 4220 }
  priority1: { <<: *shifting, address: 4221 }
  limiters2: { <<: *shifting, address: 4223 }
  programmes2: { <<: *shifting, address: 4224 }
  opening1: &motor
    table: holding
    address: 4001
    max: 1
    valid_if: [{ point: application_number, is: 266, otherwise: "Name the triacs of this key as the controller's opening and closing." }]
  closing1: { <<: *motor, address: 4002 }
  opening2: { <<: *motor, address: 3999 }
  closing2: { <<: *motor, address: 4000 }
  triac1: &state { table: holding, address: 3999, max: 1, labels: { 0: off, 1: on } }
  triac2: { <<: *state, address: 4000 }
  triac3: { <<: *state, address: 4001 }
  triac4: { <<: *state, address: 4002 }
  triac5: { <<: *state, address: 4003 }
  triac6: { <<: *state, address: 4004 }
  relay1: { <<: *state, address: 4005 }
  relay2: { <<: *state, address: 4006 }
  relay3: { <<: *state, address: 4007 }
  relay4: { <<: *state, address: 4008 }
  relay5: { <<: *state, address: 4009 }
  relay6: { <<: *state, address: 4010 }
  relay1_override: &override
    table: holding
    address: 4065
    max: 2
    labels: { 0: auto, 1: off, 2: on }
    writable: true
    confirmed_by: { point: relay1, values: &relay_state { 1: 0, 2: 1 } }
    requires:
      - &in_control { point: mode1, min: 1, otherwise: "Take the controller out of manual mode, which blocks overrides." }
      - &not_by_hand { point: relay1_by_hand, is: 0, otherwise: "Set the relay to AUTO at the display, which outranks an override." }
  relay2_override:
    <<: *override
    address: 4066
    confirmed_by: { point: relay2, values: *relay_state }
    requires: [*in_control, { <<: *not_by_hand, point: relay2_by_hand }]
  relay3_override:
    <<: *override
    address: 4067
    confirmed_by: { point: relay3, values: *relay_state }
    requires: [*in_control, { <<: *not_by_hand, point: relay3_by_hand }]
  relay4_override:
    <<: *override
    address: 4068
    confirmed_by: { point: relay4, values: *relay_state }
    requires: [*in_control, { <<: *not_by_hand, point: relay4_by_hand }]
  relay5_override:
    <<: *override
    address: 4069
    confirmed_by: { point: relay5, values: *relay_state }
    requires: [*in_control, { <<: *not_by_hand, point: relay5_by_hand }]
  relay6_override:
    <<: *override
    address: 4070
    confirmed_by: { point: relay6, values: *relay_state }
    requires: [*in_control, { <<: *not_by_hand, point: relay6_by_hand }]
  relay1_by_hand: &by_hand { table: holding, address: 4025, max: 2, labels: { 0: auto, 1: off, 2: on }, optional: true, polled: false }
  relay2_by_hand: { <<: *by_hand, address: 4026 }
  relay3_by_hand: { <<: *by_hand, address: 4027 }
  relay4_by_hand: { <<: *by_hand, address: 4028 }
  relay5_by_hand: { <<: *by_hand, address: 4029 }
  relay6_by_hand: { <<: *by_hand, address: 4030 }
  mode1: &mode { table: holding, address: 4200, max: 4, optional: true, labels: { 0: manual, 1: schedule, 2: comfort, 3: setback, 4: frost protection } }
  mode2: { <<: *mode, address: 4201 }
  curve_slope1: { table: holding, address: 11174, scale: 0.1, max: 10 }
  flow_min1: { table: holding, address: 11176, type: int16, unit: °C, min: 0, max: 150 }
  flow_max1: { table: holding, address: 11177, type: int16, unit: °C, min: 0, max: 150 }
  xp1: &xp { table: holding, address: 11183, unit: K, min: 5, max: 250, description: Proportional band }
  tn1: &tn { table: holding, address: 11184, unit: s, min: 1, max: 999, description: Integral time }
  run_time1: &run_time { table: holding, address: 11185, unit: s, min: 5, max: 250, description: The valve's run time }
  neutral_zone1: &neutral_zone { table: holding, address: 11186, unit: K, min: 1, max: 9 }
  xp2: { <<: *xp, address: 12183 }
  tn2: { <<: *tn, address: 12184 }
  run_time2: { <<: *run_time, address: 12185 }
  neutral_zone2: { <<: *neutral_zone, address: 12186 }
  # What an absent meter shows is not known, so all zeros must not pass for one.
  meter_supply: &meter_temperature
    description: M-Bus meter 1
    table: holding
    address: 6005
    type: int16
    scale: 0.01
    unit: °C
    invalid: [0, 19200]
    min: 0
    max: 180
    refresh: 60 s
    valid_if: [&is_fresh { point: meter_scan_time, max: 900, otherwise: Shorten the controller's M-Bus scan time. The meter's values can be over 15 min old. }]
  meter_return: { <<: *meter_temperature, address: 6006 }
  meter_flow: &meter
    table: holding
    address: 6007
    type: uint32
    order: ABCD
    scale: 0.1
    unit: l/h
    invalid: [0x7FFFFFFF]
    max: 2e6
    refresh: 60 s
    valid_if: [*is_fresh, &is_there { point: meter_supply, min: 0 }]
  # A meter with a broken sensor sends a power of 0.
  meter_power:
    <<: *meter
    address: 6009
    unit: kW
    max: 100000
    valid_if: [*is_fresh, *is_there, { point: meter_return, min: 0, when: { point: meter_power, is: 0 } }]
  meter_volume: { <<: *meter, address: 6011, unit: m3, max: 1e8 }
  meter_energy: { <<: *meter, address: 6013, unit: kWh, max: 4e8 }
  meter_scan_time: { table: holding, address: 6001, unit: s, invalid: [0, 65535], max: 3600, optional: true, polled: false }
  application_letter: { table: holding, address: 2059, labels: { 65: A } }
  application_number: { table: holding, address: 2060, max: 999 }
  application_subtype: { table: holding, address: 2061 }
  software_major: { table: holding, address: 34, bits: 8-15 }
  software_minor: { table: holding, address: 34, bits: 0-7 }
