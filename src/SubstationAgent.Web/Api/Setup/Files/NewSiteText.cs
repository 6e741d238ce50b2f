using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Input.Yaml;
using SubstationAgent.Service.Scanning.Drafting;
using SubstationAgent.Service.Sites;
using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup.Files;

/// <summary>A site file for what the searches found.</summary>
/// <param name="frame">A file that has no devices yet, such as the package's or one with the utility's broker. All of it is kept.</param>
internal sealed class NewSiteText(SiteDraft draft, (string Text, Site Site)? frame) : ISiteText
{
    public static readonly string[] PlantKeys = ["buses", "devices", "heat_meter", "circuits"];

    private static readonly string NoId = new SiteDraft().Id;

    public SetupForm Start { get; } = new(
        frame?.Site is { } named && named.Name != NoId ? named.Name : "",
        frame?.Site is { } zoned && zoned.Id != NoId ? zoned.TimeZone.Id : draft.TimeZone,
        Language: null,
        draft.MeterChoices().FirstOrDefault(meter => draft.HeatMeter.Values.Any(meter.Owns))?.Name,
        [.. draft.Circuits.Select(one => new CircuitForm(one.Name, one.Service, CircuitForm.SensorsOf(one.Signals.GetValueOrDefault)))]);

    public bool CanBeTested(CircuitForm circuit) => Wired(circuit).Adjust is not null;

    public string Write(SetupForm form, FormProblems problems)
    {
        var site = draft with
        {
            Id = IdFor(form.Name),
            Name = form.Name.Trim(),
            TimeZone = form.Timezone.Trim(),
            Language = form.Language,
            HeatMeter = draft.MeterChoices().FirstOrDefault(meter => meter.Name == form.Meter)?.MeterSignals() ?? new Dictionary<Signal, string>(),
            Circuits = [.. form.Circuits.Select(circuit => Circuit(circuit, problems))],
        };
        return frame is var (text, _) ? Framed(new(text, YamlText.Scalar), site, problems) : site.ToYaml();
    }

    private static string IdFor(string name)
    {
        var words = string.Concat(name.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '));
        return string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries)) is { Length: > 0 } id ? id : NoId;
    }

    private static string Framed(YamlEditor file, SiteDraft site, FormProblems problems)
    {
        var id = file["site", "id"] == NoId ? site.Id : null;
        foreach (var (key, value) in new[] { ("id", id), ("name", site.Name), ("timezone", site.TimeZone), ("language", site.Language) })
        {
            if (value is { Length: > 0 } && value != file["site", key] && !file.Set(["site", key], YamlText.Scalar(value)))
            {
                problems.Add(FormProblems.Whole, Messages.SetupMistakes.OnlyInTheFile);
            }
        }

        var drafted = site.ToYaml();
        Array.ForEach([.. PlantKeys, "web"], key => file.Adopt(key, drafted));
        return file.Text;
    }

    private DraftCircuit Wired(CircuitForm form)
    {
        var others = draft.Circuits.Where(known => known.Name == form.Name).SelectMany(known => known.Signals)
            .Where(mapped => !CircuitForm.Roles.Contains(mapped.Key));
        var signals = others.Concat(form.Sensors.Select(sensor => KeyValuePair.Create(Signals.Find(sensor.Key)!.Value, sensor.Value))).ToDictionary();
        return draft.WithCircuit(form.Name, form.Service ?? CircuitService.Radiators, signals).Circuits.First(known => known.Name == form.Name);
    }

    private DraftCircuit Circuit(CircuitForm form, FormProblems problems)
    {
        var circuit = Wired(form);
        var plates = PlateValues.None.After(form, problems);
        return circuit with
        {
            TestsMayWrite = form.AllowsTests,
            GuardMaxC = FormRules.Guard(form, problems) ?? circuit.GuardMaxC,
            Plates = new()
            {
                Kvs = plates[PlateItem.Kvs],
                Characteristic = form.Characteristic,
                Rangeability = plates[PlateItem.Rangeability],
                DpRegulatorKpa = plates[PlateItem.Regulator],
                LoadKw = plates[PlateItem.Load],
                PrimarySupplyC = plates[PlateItem.PrimaryIn],
                PrimaryReturnC = plates[PlateItem.PrimaryOut],
                SecondaryReturnC = plates[PlateItem.SecondaryIn],
                SecondarySupplyC = plates[PlateItem.SecondaryOut],
                AvailableDpKpa = plates[PlateItem.AvailableDp],
                ExchangerDpKpa = plates[PlateItem.ExchangerDp],
                AreaM2 = plates[PlateItem.Area],
                KAvailableWm2K = plates[PlateItem.Transfer],
            },
        };
    }
}
