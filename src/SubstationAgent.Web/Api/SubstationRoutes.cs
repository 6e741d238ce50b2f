using SubstationAgent.Service.Monitoring;

namespace SubstationAgent.Web.Api;

/// <summary>The routes that need a running substation.</summary>
public static class SubstationRoutes
{
    public static IEnumerable<RouteGroup> Of(SiteWatch watch) => [new SiteApi(watch), new TrendsApi(watch), new TestsApi(watch), new FilesApi(watch)];
}
