using SubstationAgent.Design.Circuits;
using SubstationAgent.Diagnostics.Results;

namespace SubstationAgent.Diagnostics.Review;

/// <summary>A circuit's written and derived cases, solved, and those that could not be had.</summary>
internal sealed record ReviewedCases(IReadOnlyList<SolvedCase> Solved, IReadOnlyList<Skipped> Missing)
{
    public IReadOnlyList<Message> Assumptions =>
        [.. Solved.SelectMany(solved => solved.Assumptions.Select(assumption => Messages.CaseSolving.AssumedIn(solved.Case.Label, assumption)))];

    public static ReviewedCases Of(CircuitDesign design, IEnumerable<double> networkC)
    {
        var forgotten = new ForgottenCases(design, networkC);
        var solver = new CaseSolver(design with { Cases = [.. design.Cases, .. forgotten.Derived] });
        return new(
            solver.Cases,
            [
                .. forgotten.Missing.Select(missing => new Skipped($"{missing.Case}-case", missing.Reason)),
                .. solver.Problems.Select(problem =>
                    new Skipped($"{problem.Case}-case", Message.Join(problem.Message, Messages.CaseSolving.WriteOut))),
            ]);
    }
}
