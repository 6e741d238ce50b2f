title: Samson TROVIS 5573, 5573-1, 5575, 5576, 5578, 5578-E, 5579
tried_on_hardware: false
sources:
  - Samson EB 5576, EB 5573-1 and EB 5579
  - github.com/Tom-Bom-badil/samson_trovis_557x and trovis-modbus, which share a maintainer
notes:
  - The wire address is the holding register's number minus 40001, or the coil's minus 1. Gateways usually need type rtu-over-tcp.
  - Only the 5578, 5578-E and 5579 have circuit 3. On the 5573 its coils show pumps, so its points are void on the other models.
  - The heat meter is from the tables of the 5573 and the 5578. It is void while the controller reports it lost or faulty.
  - Set the meter to be read continuously (CO6 F10). The 5573-1 ships reading it once in 24 hours, and a reading that is over 15 min old by the controller's clock is void.
  - How often a continuous reading is renewed is not known. It is taken to be 60 s; if yours differs, set refresh on the meter's points.
  - What a sensor that the model does not have shows is not known. Map only those that the display shows.
  - The system code number and the sensors of each system are from trovis-modbus. Which of them is the controlled one is inferred from their names.
  - valve1 to valve3 are commands, not measured positions.
  - A set-point test can move remote_setpoint1, remote_setpoint2 or remote_hot_water, once the site file names it as the controller's adjust.
  - No source gives Kp's unit. It is taken as per cent of stroke for a kelvin. Circuit 2's status coils are inferred from circuit 1's.
  - Writes are unlocked with the key number 1732. If yours differs, set unlock_key on the device.
  - Supervision (CO6 F07) is off from the factory. Any request restarts its 30 minutes, so polling alone keeps an override alive.
usual: { unit_id: 255, baud: 19200, parity: none, stop_bits: 1 }
poll: 2 s
blocks:
  - { table: holding, from: 0, to: 5 }
  - { table: holding, from: 9, to: 30 }
  - { table: holding, from: 98, to: 124 }
  - { table: holding, from: 6499, to: 6529 }
  - { table: coil, from: 9, to: 12 }
identity:
  - { point: model, is: [5573, 55731, 5575, 5576, 5578, 55781, 5579] }
signature_is_unique: true
sensors: [af1, vf1, vf2, vf3, vf4, ruef1, ruef2, ruef3, sf1, sf2, sf3]
heat_meter: { primary_supply: meter_supply, primary_return: meter_return, primary_flow: meter_flow, power: meter_power }
application_code: "{system}"
# Only systems whose circuits each have a valve on the network's side. A store's charging temperature is not the hot water's set point.
applications:
  "1.0":
    title: One heating circuit
    when: [{ point: system, is: 1.0 }]
    sensors: &heating_sensors { af1: Outdoor, vf1: Heating supply, ruef1: Heating return }
    circuits:
      heating: &heating { service: radiators, signals: { secondary_supply: vf1, primary_return: ruef1, setpoint: flow_setpoint1, outdoor: af1 } }
  "1.9":
    title: Hot water without a store
    when: [{ point: system, is: 1.9 }]
    sensors: &tap_sensors { vf2: Hot water, ruef2: Hot-water return }
    circuits:
      dhw: &taps { service: hot-water, signals: { secondary_supply: vf2, primary_return: ruef2, setpoint: hot_water_setpoint } }
  "11.0":
    title: Heating, and a hot-water store with its own valve
    when: [{ point: system, is: 11.0 }]
    sensors: { <<: *heating_sensors, sf1: Hot-water store, ruef2: Hot-water return }
    circuits:
      heating: *heating
      dhw: { service: hot-water, signals: { storage: sf1, primary_return: ruef2 } }
  "11.9":
    title: Heating, and hot water without a store
    when: [{ point: system, is: 11.9 }]
    sensors: { <<: [*heating_sensors, *tap_sensors] }
    circuits: { heating: *heating, dhw: *taps }
points:
  model: { table: holding, address: 0 }
  system: { table: holding, address: 1, scale: 0.1, invalid: [0], optional: true, description: System code number }
  firmware: { table: holding, address: 2, scale: 0.01, max: 10 }
  af1: &sensor { table: holding, address: 9, type: int16, scale: 0.1, unit: °C, invalid: [32767], min: -60, max: 200, description: Outdoor }
  vf1: { <<: *sensor, address: 12, description: Flow sensor VF1 }
  vf2: { <<: *sensor, address: 13, description: Flow sensor VF2 }
  vf3: { <<: *sensor, address: 14, description: Flow sensor VF3 }
  vf4: { <<: *sensor, address: 15, description: Flow sensor VF4 }
  ruef1: { <<: *sensor, address: 16, description: Return sensor RüF1 }
  ruef2: { <<: *sensor, address: 17, description: Return sensor RüF2 }
  ruef3: { <<: *sensor, address: 18, description: Return sensor RüF3 }
  sf1: { <<: *sensor, address: 22, description: Store sensor SF1 }
  sf2: { <<: *sensor, address: 23, description: Store sensor SF2 }
  sf3: { <<: *sensor, address: 24, description: Store sensor SF3 }
  flow_setpoint1:
    <<: *sensor
    address: 999
    description: Set point of circuit 1
    upper_limit: flow_max1
    activity_from: { point: mode1, codes: &activities { 2: off, 5: setback } }
    controller: { adjust: remote_setpoint1, kp: kp1, tn: tn1, run_time: run_time1, opening: opening1, closing: closing1 }
  flow_setpoint2:
    <<: *sensor
    address: 1199
    description: Set point of circuit 2
    upper_limit: flow_max2
    activity_from: { point: mode2, codes: *activities }
    controller: { adjust: remote_setpoint2, kp: kp2, tn: tn2, run_time: run_time2, opening: opening2, closing: closing2 }
  hot_water_setpoint:
    <<: *sensor
    address: 1807
    optional: true
    description: Set point of the hot water
    controller: { adjust: remote_hot_water, kp: hot_water_kp, tn: hot_water_tn, run_time: hot_water_run_time }
  flow_setpoint3:
    <<: *sensor
    address: 1399
    description: Set point
    activity_from: { point: mode3, codes: *activities }
    valid_if: &circuit3 [{ point: model, is: [5578, 55781, 5579], otherwise: This model has no third circuit. }]
  flow_max1: &flow_max { table: holding, address: 1000, scale: 0.1, unit: °C, min: 20, max: 150, optional: true, polled: false }
  flow_max2: { <<: *flow_max, address: 1200 }
  mode1: &mode { table: holding, address: 105, max: 5, labels: { 1: auto, 2: standby, 3: manual, 4: day, 5: night } }
  mode2: { <<: *mode, address: 107 }
  mode3: { <<: *mode, address: 109, valid_if: *circuit3 }
  valve1: &valve
    description: Control signal
    table: holding
    address: 106
    unit: "%"
    max: 100
    writable: true
    unlock: &unlock [{ point: key, value: 1732 }]
    take_over: [{ point: valve1_level, value: 0 }]
    release: [{ point: valve1_level, value: 1 }]
    watchdog:
      timeout: 30 min
      effect: the controller takes the valve back
      armed_when: [{ point: supervision, value: 1 }]
  valve2:
    <<: *valve
    address: 108
    take_over: [{ point: valve2_level, value: 0 }]
    release: [{ point: valve2_level, value: 1 }]
  valve3:
    <<: *valve
    address: 110
    valid_if: *circuit3
    requires: *circuit3
    take_over: [{ point: valve3_level, value: 0 }]
    release: [{ point: valve3_level, value: 1 }]
  valve1_level: &level { table: coil, address: 89, labels: { 0: remote, 1: autonomous }, writable: true, unlock: *unlock, description: Who sets the valve }
  valve2_level: { <<: *level, address: 91 }
  valve3_level: { <<: *level, address: 93 }
  remote_setpoint1: &remote
    description: Set point from the bus
    table: holding
    address: 999
    scale: 0.1
    unit: °C
    min: 5
    max: 130
    polled: false
    writable: true
    unlock: *unlock
    take_over: [{ point: setpoint1_level, value: 0 }]
    release: [{ point: setpoint1_level, value: 1 }]
    watchdog: { timeout: 30 min, effect: the controller goes back to its own set point, armed_when: [{ point: supervision, value: 1 }] }
    requires:
      - &automatic { point: mode1, is: [1, 4, 5], otherwise: Take the circuit out of manual or standby. }
      - &unlimited { point: return_limit1, is: 0, otherwise: "Wait until the limit on the return, the flow or the power has let go." }
      - &in_season { point: cut_out1, is: 0, otherwise: Test when the circuit is not cut out by the outdoor temperature. }
      - &full_flow { <<: *unlimited, point: flow_limit }
      - &full_power { <<: *unlimited, point: power_limit }
      - &ordinary { point: disinfecting, is: 0, otherwise: Wait until the disinfection is over. }
  remote_setpoint2:
    <<: *remote
    address: 1199
    take_over: [{ point: setpoint2_level, value: 0 }]
    release: [{ point: setpoint2_level, value: 1 }]
    requires:
      - { <<: *automatic, point: mode2 }
      - { <<: *unlimited, point: return_limit2 }
      - { <<: *in_season, point: cut_out2 }
      - *full_flow
      - *full_power
      - *ordinary
  remote_hot_water:
    <<: *remote
    address: 1808
    max: 90
    take_over: [{ point: hot_water_level, value: 0 }]
    release: [{ point: hot_water_level, value: 1 }]
    requires: [{ <<: *unlimited, point: hot_water_return_limit }, *full_flow, *full_power, *ordinary]
  setpoint1_level: &setpoint_level { <<: *level, address: 115, polled: false, description: Who sets the set point }
  setpoint2_level: { <<: *setpoint_level, address: 117 }
  hot_water_level: { <<: *setpoint_level, address: 111 }
  flow_limit: &active { table: coil, address: 21, optional: true, polled: false }
  power_limit: { <<: *active, address: 22 }
  return_limit1: { <<: *active, address: 1005 }
  return_limit2: { <<: *active, address: 1205 }
  cut_out1: { <<: *active, address: 1006 }
  cut_out2: { <<: *active, address: 1206 }
  disinfecting: { <<: *active, address: 1800 }
  hot_water_return_limit: { <<: *active, address: 1803 }
  hot_water_kp: { table: holding, address: 1864, scale: 0.1, max: 50, optional: true, description: Gain }
  hot_water_tn: { table: holding, address: 1865, unit: s, max: 999, optional: true, description: Integral time }
  hot_water_run_time: { table: holding, address: 1866, unit: s, min: 5, max: 240, optional: true, description: The actuator's run time }
  key: { table: holding, address: 144, writable: true, polled: false, description: Unlocks writing }
  supervision: { table: coil, address: 158, labels: { 0: off, 1: on }, description: Of the master (CO6 F07) }
  closing1: { table: coil, address: 61 }
  opening1: { table: coil, address: 62 }
  closing2: { table: coil, address: 63 }
  opening2: { table: coil, address: 64 }
  closing3: { table: coil, address: 65, valid_if: *circuit3 }
  opening3: { table: coil, address: 66, valid_if: *circuit3 }
  kp1: { table: holding, address: 1064, scale: 0.1, max: 50, description: Gain }
  tn1: { table: holding, address: 1065, unit: s, max: 999, description: Integral time }
  run_time1: { table: holding, address: 1066, unit: s, min: 5, max: 240, description: The actuator's run time }
  kp2: { table: holding, address: 1264, scale: 0.1, max: 50, description: Gain }
  tn2: { table: holding, address: 1265, unit: s, max: 999, description: Integral time }
  run_time2: { table: holding, address: 1266, unit: s, min: 5, max: 240, description: The actuator's run time }
  # What an absent meter shows is not known, so all zeros must not pass for one.
  meter_supply: &meter_temperature
    description: Heat meter 1
    table: holding
    address: 6522
    weights: [1, 0.001]
    unit: °C
    invalid: [32767]
    min: 0.001
    max: 180
    refresh: 60 s
    read_at: &stamp { date: meter_date, time: meter_time, clock_date: clock_date, clock_time: clock_time, stale_after: 15 min }
    valid_if:
      - &answers { point: meter_lost, is: 0, otherwise: Check the meter bus. The controller gets no answer from the heat meter. }
      - &is_sound { point: meter_fault, is: 0, otherwise: Look at the heat meter's display. It reports an error. }
  meter_return: { <<: *meter_temperature, address: 6526 }
  meter_flow: &meter
    table: holding
    address: 6505
    weights: [10000, 1, 0.001]
    unit: m3/h
    unit_from: { point: meter_flow_unit, codes: { 0: m3/h, 1: l/h } }
    invalid: [32767, 65535]
    max: 30000
    refresh: 60 s
    read_at: *stamp
    valid_if: [*answers, *is_sound, &is_there { point: meter_supply, min: 0 }]
  meter_flow_unit: { table: holding, address: 6508 }
  # A meter with a broken sensor sends a power of 0.
  meter_power:
    <<: *meter
    address: 6513
    unit: kW
    unit_from: { point: meter_power_unit, codes: { 0: kW, 1: MW } }
    max: 1000000
    valid_if: [*answers, *is_sound, *is_there, { point: meter_return, min: 0, when: { point: meter_power, is: 0 } }]
  meter_power_unit: { table: holding, address: 6516 }
  meter_lost: { table: coil, address: 9, optional: true, description: Heat meter 1 does not answer }
  meter_fault: { table: coil, address: 12, optional: true, description: Heat meter 1 reports an error }
  meter_date: &stamp_part { table: holding, address: 6501, optional: true, polled: false, description: "Of the reading, as DDMM" }
  meter_time: { <<: *stamp_part, address: 6502, description: "Of the reading, as HHMM" }
  clock_date: { <<: *stamp_part, address: 100, description: "The controller's, as DDMM" }
  clock_time: { <<: *stamp_part, address: 99, description: "The controller's, as HHMM" }
