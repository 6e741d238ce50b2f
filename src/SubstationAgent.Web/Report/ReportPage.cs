using SubstationAgent.Input.Text;
using SubstationAgent.Service.Assessment;
using SubstationAgent.Web.Drawing;

namespace SubstationAgent.Web.Report;

/// <summary>The commissioning report: one HTML file that needs nothing else, set for A4 and for a phone.</summary>
internal static class ReportPage
{
    public static string Of(SiteRecord record, Language language)
    {
        var figures = new ReportFigures(record.Site.TimeZone, language);
        var styles = Markup.Trusted(Embedded.Text(typeof(ReportPage), "Page/base.css") + Embedded.Text(typeof(ReportPage), "Report/report.css"));
        return Markup.Of($"""
            <!doctype html>
            <html lang="{language.Code}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Messages.ReportFront.WindowTitle(record.Site.Name)}</title>
            <style>{styles}</style>
            </head>
            <body><main>
            {FirstPage.Of(record, figures, language)}
            <div class="rest">
            {MeasurementsChapter.Of(record, figures)}
            <section class="chapter"><h1>{Messages.ReportAppendix.Title}</h1><div class="appendix">
            {FindingsAppendix.Of(record, figures)}
            {SensorsAppendix.Of(record)}
            {DesignAppendix.Of(record)}
            {LimitsAppendix.Of(record)}
            </div></section>
            </div>
            </main></body>
            </html>
            """).In(language);
    }
}
