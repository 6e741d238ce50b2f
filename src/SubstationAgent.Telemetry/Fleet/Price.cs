using System.Text.RegularExpressions;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>What a cubic metre of excess volume costs the utility.</summary>
public sealed partial record Price(double PerM3, string? Currency)
{
    /// <summary>From "0.35", "0,35 EUR" or "€0.35/m3". Null if the text is no price.</summary>
    public static Price? Parse(string text)
    {
        var match = Written().Match(text.Trim());
        if (!match.Success)
        {
            return null;
        }

        var amount = double.Parse(match.Groups["amount"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return amount > 0 ? new(amount, match.Groups["currency"] is { Success: true } currency ? currency.Value : null) : null;
    }

    [GeneratedRegex(@"^(?<currency>\p{Sc})? *(?<amount>[0-9]{1,9}([.,][0-9]{1,9})?) *(?<currency>[\p{L}\p{Sc}]{1,8})? *(/ *m[3³])?$")]
    private static partial Regex Written();
}
