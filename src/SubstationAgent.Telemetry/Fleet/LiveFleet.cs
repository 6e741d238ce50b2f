using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Mqtt;

namespace SubstationAgent.Telemetry.Fleet;

/// <summary>Follows a broker for as long as a page is served, through its restarts.</summary>
/// <param name="silentAfter">How long without a message makes a site silent.</param>
public sealed class LiveFleet(MqttSettings broker, TimeSpan silentAfter, TimeProvider clock) : IFleetSource
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan ReadAgainAfter = TimeSpan.FromMinutes(1);

    // A site turns silent with no message to say so.
    private static readonly TimeSpan OldestSurvey = TimeSpan.FromSeconds(10);

    // A large fleet changes all the time, and ranking it takes a few microseconds a site. This leaves most of a core to the rest.
    private static readonly TimeSpan SurveyLastsPerSite = TimeSpan.FromMicroseconds(50);

    private readonly HeardSites heard = new();
    private readonly Lock surveying = new();
    private (FleetSurvey Survey, long Changes, long At)? last;
    private volatile bool isComplete;
    private volatile Message? problem;

    /// <summary>Ends only when it is stopped.</summary>
    /// <param name="report">Told when the broker is lost, and with null when it is followed again.</param>
    public async Task FollowAsync(Action<Message?> report, CancellationToken stop)
    {
        var backoff = new Backoff();
        while (!stop.IsCancellationRequested)
        {
            try
            {
                using var link = new FleetLink(broker, heard);
                do
                {
                    isComplete = await link.ReadAllAsync(stop);
                    Note(null);
                    backoff.Reset();
                    await WatchAsync(link, stop);
                }
                while (!stop.IsCancellationRequested);
            }
            catch (LinkException error)
            {
                isComplete = false;
                Note(Message.Join(error.Problem, error.Advice));
                await backoff.WaitAsync(stop);
            }
            catch (Exception) when (stop.IsCancellationRequested)
            {
                // Stopping breaks off whatever the connection was doing.
            }
        }

        void Note(Message? trouble)
        {
            if (trouble != problem)
            {
                report(problem = trouble);
            }
        }
    }

    public FleetSurvey Survey()
    {
        lock (surveying)
        {
            if (last is not var (survey, changes, at) || IsOutdated(survey, changes, clock.GetElapsedTime(at)))
            {
                // The flags are read first, so that a survey is never called complete by what arrived after it.
                var (seen, isWhole, trouble) = (heard.Changes, isComplete, problem);
                survey = new(heard.Sites(clock.GetUtcNow() - silentAfter), isWhole) { Problem = trouble };
                last = (survey, seen, clock.GetTimestamp());
            }

            return survey;
        }
    }

    // Keeping every site's findings in full would take several times the memory, for the few that anyone opens.
    public async Task<FleetSite> InFullAsync(FleetSite site, CancellationToken stop)
    {
        if (site.Findings.Count == 0 || problem is not null)
        {
            return site;
        }

        List<FleetFinding> full = [];
        try
        {
            using var reader = new RetainedReader(broker, "findings", (_, json) => full = SiteMessages.Findings(json));
            await reader.ReadMissingAsync([site.Id], stop);
        }
        catch (LinkException)
        {
            return site;
        }

        return site with { Findings = [.. site.Findings.Select(brief => brief with { Message = MessageOf(brief) })] };

        Message? MessageOf(FleetFinding brief) => full.Find(one => one.Id is not null && one.Id == brief.Id)?.Message;
    }

    private bool IsOutdated(FleetSurvey survey, long changes, TimeSpan age) => age > OldestSurvey
        || survey.IsComplete != isComplete
        || survey.Problem != problem
        || (changes != heard.Changes && age > survey.Sites.Count * SurveyLastsPerSite);

    /// <summary>Returns when a reading that was cut short is due to be repeated.</summary>
    private async Task WatchAsync(FleetLink link, CancellationToken stop)
    {
        var since = clock.GetTimestamp();
        while (isComplete || clock.GetElapsedTime(since) < ReadAgainAfter)
        {
            await Task.Delay(CheckEvery, clock, stop);
            await link.CheckAsync(stop);
        }
    }
}
