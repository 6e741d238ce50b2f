title: Kamstrup MULTICAL 403/603/803 (HC-003-67/-82)
tried_on_hardware: false
sources:
  - Kamstrup's data sheet for HC-003-67, and the MULTICAL 403 and 603 technical descriptions
  - github.com/abhisekrath00-ux/iot-platform, which transcribes Kamstrup FILE100004479_C, and jchidley/heatpump-analysis
notes:
  - For the default datagram (xx-yy-300) only. Datagrams 301 and 302 have other addresses.
  - The unit id is the last three digits of the customer number, or the last two if that is above 247.
  - Units follow the meter's configuration. A unit code that is not listed, such as that of GJ, voids the value.
  - The meter recalculates every 32 s in normal mode, and every 2 to 64 s in others. Set refresh on the device to match.
  - A shorted temperature sensor is sent as 0.00 °C and an open one as 185.00 °C. Either voids that sensor, the difference and the power.
  - On the 403, air in the flow sensor or a reversed sensor gives 0 l/h, like a shut valve. Only the info code tells them apart, and its address is not known, so look at the display.
usual: { baud: 19200, parity: even, stop_bits: 1 }
poll: 2 s
order: ABCD
# A map that is one off puts the power's unit code where t1's belongs, or the other way round.
identity:
  - { point: t1_unit, is: 37 }
  - { point: power_unit, max: 36 }
signature:
  - { point: t2_unit, is: 37 }
  - { point: flow_unit, is: [41, 42] }
signature_is_unique: true
heat_meter: { primary_supply: t1, primary_return: t2, primary_flow: flow, power: power, energy: energy, volume: volume }
points:
  flow: &value
    table: input
    address: 0
    type: float32
    invalid: [0x4F800000]
    refresh: 32 s
    unit: m3/h
    unit_from: { point: flow_unit, codes: { 41: l/h, 42: m3/h } }
    min: -30000
    max: 30000
  power:
    <<: *value
    address: 4
    unit: kW
    unit_from: { point: power_unit, codes: { 21: W, 22: kW, 23: MW } }
    min: -1e6
    max: 1e6
    valid_if: &sensors_are_sound [{ point: t1, min: 0 }, { point: t2, min: 0 }]
  t1: &temperature
    <<: *value
    description: Inlet
    address: 6
    unit: °C
    unit_from: { point: t1_unit, codes: { 37: °C } }
    invalid: [0x4F800000, 0, 185]
    min: 0.001
    max: 185
  t2: { <<: *temperature, address: 8, unit_from: { point: t2_unit, codes: { 37: °C } }, description: Outlet }
  t1_t2:
    <<: *value
    description: Difference
    address: 14
    unit: K
    unit_from: { point: t1_t2_unit, codes: { 37: K, 38: K } }
    min: -185
    max: 185
    valid_if: *sensors_are_sound
  energy:
    <<: *value
    description: Heat energy E1
    address: 20
    unit: kWh
    unit_from: { point: energy_unit, codes: &energy_units { 1: Wh, 2: kWh, 3: MWh, 4: GWh } }
    min: 0
    max: 1e12
  cooling_energy: { <<: *value, address: 24, unit: kWh, unit_from: { point: cooling_energy_unit, codes: *energy_units }, min: 0, max: 1e12, description: E3 }
  volume: { <<: *value, address: 52, unit: m3, unit_from: { point: volume_unit, codes: { 39: l, 40: m3 } }, min: 0, max: 1e9, description: V1 }
  flow_unit: { table: input, address: 82 }
  power_unit: { table: input, address: 84 }
  t1_unit: { table: input, address: 85 }
  t2_unit: { table: input, address: 86 }
  t1_t2_unit: { table: input, address: 89 }
  energy_unit: { table: input, address: 92 }
  cooling_energy_unit: { table: input, address: 94 }
  volume_unit: { table: input, address: 108 }
