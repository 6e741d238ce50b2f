using SubstationAgent.Cli;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Service.Assessment.Scope;

namespace SubstationAgent.Commands.Check;

internal static class ScopePrinter
{
    public static void Scope(this Terminal terminal, string circuit, CircuitScope scope)
    {
        terminal.Heading($"What {circuit} can have");
        var ready = scope.Tests.Where(offer => offer.Needs is null || offer.CanBeByHand)
            .Select(offer => ContractJson.Name(offer.Kind) + (offer.Needs is null ? "" : " by hand"));
        terminal.Paragraph($"Tests: {List(ready)}.", indent: 2);
        terminal.Paragraph($"Findings: {List(scope.Findings.Select(topic => $"{topic.Name}"))}.", indent: 2);
        foreach (var addition in scope.Additions)
        {
            var gains = addition.Tests.Select(kind => $"the {ContractJson.Name(kind)} test")
                .Concat(addition.Findings.Select(topic => $"{topic.Name}"));
            terminal.Paragraph($"+ {addition.Item}: {addition.Action} It adds: {List(gains)}.", indent: 2);
        }
    }

    private static string List(IEnumerable<string> items) => string.Join(", ", items.DefaultIfEmpty("none"));
}
