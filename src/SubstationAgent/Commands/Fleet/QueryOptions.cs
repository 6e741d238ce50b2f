using System.CommandLine;
using SubstationAgent.Cli;
using SubstationAgent.Input;
using SubstationAgent.Telemetry.Fleet;

namespace SubstationAgent.Commands.Fleet;

/// <summary>Which sites to list, in what order and at what price.</summary>
internal sealed class QueryOptions
{
    private const int UsuallyShown = 20;

    private readonly ChoiceOption<FleetOrder> order = new(
        "--order", "worth: measured trouble first, by excess volume a day (default for --files and the page). severity: default for --broker");
    private readonly Option<string> price = new("--price")
    {
        Description = "What a m³ of excess volume costs, such as \"0.35 EUR\"",
        HelpName = "money",
    };
    private readonly Option<string[]> finding = new("--finding")
    {
        Description = "Only sites with this finding; may be given several times",
        HelpName = "code",
    };
    private readonly Option<bool> measured = new("--measured") { Description = "Count only findings that rest on measurements" };
    private readonly Option<bool> silent = new("--silent") { Description = "Only sites that are down or silent" };
    private readonly NumbersOption top = new(
        "--top", $"Only the first so many (default {UsuallyShown} in the table, all in JSON and CSV)", 1, 10_000_000, many: false);

    public IEnumerable<Option> All => [order, price, finding, measured, silent, top];

    public FleetQuery Read(ParseResult args, FleetOrder usualOrder) => new(args.GetValue(order) ?? usualOrder)
    {
        Codes = [.. (args.GetValue(finding) ?? []).SelectMany(given => given.Split(',', StringSplitOptions.TrimEntries))],
        OnlyMeasured = args.GetValue(measured),
        OnlySilent = args.GetValue(silent),
        Top = top.Chosen(args).FirstOrDefault(int.MaxValue),
        Price = args.GetValue(price) is { } text ? PriceOf(text) : null,
    };

    public FleetQuery ForTable(FleetQuery query, ParseResult args) => query with { Top = top.Chosen(args).FirstOrDefault(UsuallyShown) };

    private static Price PriceOf(string text) => Price.Parse(text)
        ?? throw new InputException($"--price: '{text}' is not a price.", "Give what one m³ costs, as 0.35 or \"0.35 EUR\".");
}
