using SubstationAgent.Diagnostics.Recordings;
using SubstationAgent.Field.Circuits;
using SubstationAgent.Field.Points;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Service.Commissioning;
using SubstationAgent.Web.Drawing;
using Words = SubstationAgent.Texts.Messages.ReportSensors;

namespace SubstationAgent.Web.Report;

/// <summary>The visit's sensor check: the readings on the schematic, and each point once.</summary>
internal static class SensorsAppendix
{
    public static Markup Of(SiteRecord record)
    {
        var checks = record.Visit.Sensors.Where(check => Signals.Find(check.Signal) is not null).ToList();
        if (checks.Count == 0)
        {
            return Markup.None;
        }

        // A state, such as a motor's, has no unit and nothing to judge it by.
        var points = checks.Where(check => check.Unit.Length > 0 || check.State != SignalState.Good)
            .GroupBy(check => (check.Point, check.Signal), (_, uses) => AsOne([.. uses]))
            .ToList();
        var rows = points.Select(check => new[]
        {
            Words.Of(SignalLabels.Of(SignalOf(check)), check.Circuit), Message.Verbatim(check.Point), VisitWords.Reading(check),
            VisitWords.Judgement(WithoutRemark(check)),
        });
        var remarks = points.Where(check => check is { State: SignalState.Good, Note: not null })
            .GroupBy(check => check.Note!, check => Message.Verbatim(check.Point))
            .Select(same => ReportParts.Paragraph(Words.Remark(same, same.Key), "muted small"));
        return Markup.Of($"""
            <div class="block sensors"><h2>{Words.Title}</h2><p class="muted small">{record.Site.LocalTime(record.Visit.SensorsChecked)}</p>
            {ReportParts.Table([Words.Signal, Words.Point, Words.Value, Words.Check], rows)}{remarks}</div>
            <div class="block schematic">{Schematic.Draw(SchematicPlant.Of(record.Site, Sample))}</div>
            """);

        CircuitSample Sample(Circuit source)
        {
            var own = checks.Where(check => check.Circuit == source.Name).ToLookup(check => check.State == SignalState.Good);
            return new(own[true].ToDictionary(SignalOf, check => check.Value!.Value), own[false].ToDictionary(SignalOf, _ => Quality.Invalid));
        }
    }

    private static SignalCheck AsOne(List<SignalCheck> uses) =>
        uses.MaxBy(check => check.State)! with { Circuit = string.Join(", ", uses.Select(check => check.Circuit)) };

    // What could not be confirmed of a good sensor stands once, under the table.
    private static SignalCheck WithoutRemark(SignalCheck check) => check.State == SignalState.Good ? check with { Note = null } : check;

    private static Signal SignalOf(SignalCheck check) => Signals.Find(check.Signal)!.Value;
}
