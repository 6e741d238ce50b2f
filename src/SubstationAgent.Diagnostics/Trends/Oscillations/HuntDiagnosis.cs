using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Diagnostics.Review.Valves;

namespace SubstationAgent.Diagnostics.Trends.Oscillations;

/// <summary>Why a loop hunts, what shows it, and what to do. At low confidence the cause is only the likeliest one.</summary>
/// <param name="Reason">What was observed, in the signals that were recorded.</param>
internal sealed record HuntDiagnosis(HuntingCause Cause, Confidence Confidence, Message Reason)
{
    public double? StickBandPct { get; init; }

    /// <summary>The flow stays well above nothing, or the command well above the seat, so the valve is within its range.</summary>
    public bool IsOffTheSeat { get; init; }

    /// <summary>The causes that the signals leave open, the likeliest first.</summary>
    public IReadOnlyList<HuntingCause> Candidates
    {
        get
        {
            HuntingCause[] all = [HuntingCause.Rangeability, HuntingCause.Stiction, HuntingCause.Tuning, HuntingCause.External];
            var open = all.Where(cause => cause != HuntingCause.Rangeability || !IsOffTheSeat);
            return Confidence == Confidence.Low ? [.. open.OrderBy(cause => cause != Cause)] : [Cause];
        }
    }

    public Message AdviceFor(Trend trend) => (Confidence, Cause) switch
    {
        (Confidence.Low, _) when IsOffTheSeat => Messages.HuntingAdvice.UnsureOffTheSeat,
        (Confidence.Low, _) => Messages.HuntingAdvice.Unsure,
        (_, HuntingCause.Rangeability) => Messages.HuntingAdvice.Rangeability(ChangeWords.Fitted(trend.Design.Valve)),
        (_, HuntingCause.Stiction) => Messages.HuntingAdvice.Stiction,
        (_, HuntingCause.Tuning) => Message.Join(trend.Context.Controller.Calm(), Messages.HuntingAdvice.Tuning),
        _ => Messages.HuntingAdvice.External,
    };
}
