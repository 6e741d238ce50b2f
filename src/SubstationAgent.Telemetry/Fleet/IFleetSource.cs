namespace SubstationAgent.Telemetry.Fleet;

/// <summary>Where a page gets the fleet from.</summary>
public interface IFleetSource
{
    FleetSurvey Survey();

    /// <summary>The site with what each of its findings saw, as far as that can be had.</summary>
    Task<FleetSite> InFullAsync(FleetSite site, CancellationToken stop);
}
