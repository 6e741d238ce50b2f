using System.Text.RegularExpressions;

namespace SubstationAgent.Web.Report;

/// <summary>
/// Chooses the largest type in which the first page fits A4, so that the signatures stay on the sheet that they sign.
/// The report runs no script, so the height is estimated, a little generously. The measures follow report.css.
/// </summary>
internal static partial class SheetFit
{
    private const double LargestPt = 10.5;
    private const double SmallestPt = 6.5;
    private const double StepPt = 0.25;

    private const double SheetHeightPt = 750;
    private const double SheetWidthPt = 495;
    private const double BesideChartWidthPt = 215;
    private const double ChartHeightPt = 215;

    private const double LetterEm = 0.48;
    private const double LineEm = 1.35;
    private const double BetweenParagraphsEm = 0.6;
    private const double CaptionEm = 6.5;

    // The heading's and the verdict's padding, and the room to sign in.
    private const double FrameEm = 12;

    /// <param name="across">The HTML that takes the sheet's whole width.</param>
    /// <param name="besideChart">The HTML of the column beside the chart.</param>
    public static double TypePt(string across, string besideChart)
    {
        var paragraphs = Lengths(ParagraphEnds().Split(across));
        var items = Lengths(ItemEnds().Split(besideChart));
        var typePt = LargestPt;
        while (typePt > SmallestPt && HeightPt() > SheetHeightPt)
        {
            typePt -= StepPt;
        }

        return typePt;

        double HeightPt()
        {
            var middlePt = Math.Max(ChartHeightPt + (CaptionEm * typePt), LinesPt(items, BesideChartWidthPt));
            return LinesPt(paragraphs, SheetWidthPt) + middlePt + (typePt * (FrameEm + (BetweenParagraphsEm * paragraphs.Count)));
        }

        double LinesPt(List<int> lengths, double widthPt) =>
            LineEm * typePt * lengths.Sum(letters => Math.Ceiling(letters * LetterEm * typePt / widthPt));
    }

    private static List<int> Lengths(string[] pieces) =>
        [.. pieces.Select(piece => Tags().Replace(piece, "").Trim().Length).Where(length => length > 0)];

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tags();

    // A line break after text is one of the technician's notes.
    [GeneratedRegex(@"</(?:p|li|h2|header)>|</span></div>|(?<=[^>\n])\n")]
    private static partial Regex ParagraphEnds();

    [GeneratedRegex("</(?:span|strong|h2)>")]
    private static partial Regex ItemEnds();
}
