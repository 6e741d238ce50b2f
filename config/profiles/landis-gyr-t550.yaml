title: Landis+Gyr T550, Siemens UH50 (WZU-485E-MOD)
tried_on_hardware: false
sources:
  - The WZU-485E-MOD manual, and Siemens A6V12318603
  - Landis+Gyr's UH50 configuration instructions, UH 106-101k, for the errors
notes:
  - "No source gives the word order. Compare serial_number with the label, and if it differs set 'order: CDAB' on the device."
  - The unit id is the meter's M-Bus primary address, which ships as 0 and must be changed.
  - Each request makes the module read the meter 5 to 10 s later, and an idle one reads hourly. So a value is as old as the previous poll, and the first can be an hour old.
  - "Polling more often than every 10 min needs mains power or a D cell. With one, set 'poll: 10 s'."
  - "Any error voids the temperatures, the flow and the power: F0 is air in the flow sensor, F1 and F5 are the supply sensor, F2 and F6 the return sensor. What the module sends meanwhile was not found."
  - No register was found that gives a value's age, or says that the module has lost the meter.
  - A bad request gets silence, not an exception.
usual: { baud: 9600, parity: even, stop_bits: 1 }
poll: 10 min
order: ABCD
heat_meter: { primary_supply: t_hot, primary_return: t_cold, primary_flow: flow, power: power, energy: energy, volume: volume }
points:
  t_hot: &temperature
    table: holding
    address: 1
    type: int16
    scale: 0.01
    unit: °C
    min: 0.01
    max: 180
    refresh: 10 s
    valid_if: [{ point: info_code, clear_bits: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], otherwise: The meter shows one of the errors F0 to F9. }]
  t_cold: { <<: *temperature, address: 2 }
  t_difference: { <<: *temperature, address: 3, unit: K, min: -180 }
  flow: { <<: *temperature, address: 4, type: int32, scale: 0.001, unit: m3/h, min: -1000, max: 1000 }
  power: { <<: *temperature, address: 6, type: int32, unit: kW, min: -100000, max: 100000 }
  info_code: { table: holding, address: 12, description: Bits 0 to 9 are the errors F0 to F9 }
  energy_unit: { table: holding, address: 13, bit: 0, labels: { 0: MJ, 1: kWh } }
  energy_exponent: { table: holding, address: 13, bits: 2-3 }
  volume_exponent: { table: holding, address: 13, bits: 6-7 }
  energy: { table: holding, address: 14, type: uint32, unit: kWh, max: 1e9, unit_from: { point: energy_unit, codes: { 0: MJ, 1: kWh } }, exponent_from: energy_exponent }
  volume: { table: holding, address: 16, type: uint32, scale: 0.001, unit: m3, invalid: [0xFFFFFFFF], max: 1e8, exponent_from: volume_exponent }
  serial_number: { table: holding, address: 18, type: uint32 }
