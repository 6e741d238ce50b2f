# Design data alone: enough for `substation-agent check`, and for `analyze --site`.
# Every key is described in docs/reference/design.md.

format: 1
site: { id: tamme-12, name: Tamme 12 }

# limits: { min_authority: 0.5 }    # for the whole site; a circuit can have its own

circuits:
  dhw:
    service: hot-water
    valve: { kvs: 6.3, characteristic: equal-percentage, rangeability: 50 }

    # From the maker's sheet. It lets the review find where the exchanger really runs.
    exchanger: { area: 5.04 m2, k_available: 4017.5 W/m2K, rated_at: summer }

    cases:
      summer:
        load: 230 kW
        primary: 65/25 °C           # every pair is entering/leaving
        secondary: 8/55 °C
        available_dp: 100 kPa
        exchanger_dp: 4.15 kPa
        pipework_dp: 5 kPa
        inlet_pressure: 6 bar       # gauge, for the cavitation check

    # Two more cases are derived: winter, from the heating circuit's 105 °C, and circulation alone, from this.
    circulation: { loss: 4 kW, temperatures: 55/52 °C, pipe: DN32, material: copper }

    water: { ph: 7.8, conductivity: 420 µS/cm, free_chlorine: 0.2 mg/l, chloride: 40 mg/l }

  heating:                          # a mild day is derived
    service: radiators
    valve: { kvs: 4, characteristic: equal-percentage, rangeability: 50 }
    exchanger: { area: 3.98 m2, k_available: 5396.5 W/m2K, margin: 23.1 % }
    cases:
      winter: { load: 220 kW, primary: 105/53 °C, secondary: 50/70 °C, available_dp: 100 kPa, exchanger_dp: 2.93 kPa, pipework_dp: 5 kPa }

  ventilation:
    service: air-coil
    hydraulics: injection-2way      # the coil has its own pump
    coil: preheater
    valve: { kvs: 4, characteristic: equal-percentage, rangeability: 50 }
    cases:
      winter: { load: 85 kW, primary: 90/50 °C, air: -12/5 °C, available_dp: 30 kPa }
