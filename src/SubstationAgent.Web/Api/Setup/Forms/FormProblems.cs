using SubstationAgent.Input.Quantities;

namespace SubstationAgent.Web.Api.Setup.Forms;

/// <summary>The first mistake in each field of the form, by the field's name.</summary>
internal sealed class FormProblems
{
    /// <summary>For a mistake that lies in no one field.</summary>
    public const string Whole = "";

    public Dictionary<string, Message> ByField { get; } = [];

    public bool Any => ByField.Count > 0;

    public void Add(string field, Message problem) => ByField.TryAdd(field, problem);

    /// <summary>Null if the field is empty or wrong.</summary>
    public double? Number(string field, string typed, double least, double most)
    {
        if (typed.Length == 0)
        {
            return null;
        }

        if (TypedNumber.MayHaveThousandsPoint(typed.Replace(',', '.')))
        {
            Add(field, Messages.SetupMistakes.ThousandsOrDecimals);
            return null;
        }

        var isNumber = double.TryParse(typed.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        Add(field, Messages.SetupMistakes.NotANumber(least, (long)most));
        return null;
    }
}
