using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using SubstationAgent.Diagnostics.Results;
using SubstationAgent.Telemetry.Commands;
using SubstationAgent.Telemetry.Forwarding;
using SubstationAgent.Telemetry.Influx;
using SubstationAgent.Telemetry.Mqtt;
using SubstationAgent.Telemetry.Reports;
using SubstationAgent.Telemetry.Storage;

namespace SubstationAgent.Telemetry;

/// <summary>
/// All that the site says to the outside. No method waits for the network or the disk, and with no destination they do no harm.
/// A test's result is sent by saving it in the store. Dispose this before the store.
/// </summary>
public sealed class Uplink : IAsyncDisposable
{
    private static readonly TimeSpan ReportLook = TimeSpan.FromSeconds(10);
    private readonly string siteId;
    private readonly TelemetrySettings settings;
    private readonly Store store;
    private readonly TimeProvider clock;
    private readonly ILogger log;
    private readonly Topics topics;
    private readonly Wakeup mqttWakeup = new();
    private readonly CurrentMessages current;
    private readonly Reporter reporter;
    private readonly FindingAges ages;
    private readonly LinkState? mqtt;
    private readonly LinkState? influx;
    private readonly CancellationTokenSource stopCommands = new();
    private readonly CancellationTokenSource stop = new();
    private readonly List<Task> running = [];
    private volatile JsonObject serviceHealth = [];

    /// <summary>Throws an InputException if a secret or a certificate cannot be read.</summary>
    /// <param name="clock">For stamps and expiry only. Time-outs and reconnects follow real time.</param>
    public Uplink(string siteId, TelemetrySettings settings, Store store, TimeProvider clock, ILogger log)
    {
        settings.VerifySecrets();
        this.siteId = siteId;
        this.settings = settings;
        this.store = store;
        this.clock = clock;
        this.log = log;
        topics = new(siteId);
        current = new(mqttWakeup.Call);
        ages = new(clock);
        reporter = new(store, current, topics, keepsForInflux: settings.Influx is not null, clock);
        mqtt = settings.Mqtt is null ? null : new(Destination.Mqtt, settings.Mqtt.Server, store.Outbox, log);
        influx = settings.Influx is null ? null : new(Destination.Influx, settings.Influx.Server, store.Outbox, log);
    }

    public UplinkHealth Health =>
        new(mqtt?.Health, influx?.Health, store.Condition.UsedBytes, store.Condition.DroppedUnsent + store.Outbox.DroppedFromMemory);

    /// <summary>What is wrong with the destinations: refused credentials, a denied topic, refused messages, a long outage.</summary>
    public IReadOnlyList<Finding> Findings => ages.Date([.. mqtt?.Findings() ?? [], .. influx?.Findings() ?? []]);

    internal Func<bool> IsClockSynchronised { get; init; } = KernelClock.IsSynchronised;

    /// <param name="zone">The site's, for the time window of remote tests.</param>
    public void Start(TimeZoneInfo zone, RemoteHandlers handlers)
    {
        if (settings.Mqtt is { } broker)
        {
            var inbox = new CommandInbox(new CommandGate(broker, zone, store, handlers, clock, IsClockSynchronised, log), log);
            var link = new MqttLink(broker, siteId, store.Outbox, current, mqttWakeup, mqtt!, inbox, Status, reporter.Repeat);
            store.Outbox.Grew += mqttWakeup.Call;
            running.Add(Task.Run(() => inbox.RunAsync(stopCommands.Token)));
            running.Add(Task.Run(() => link.RunAsync(stop.Token)));
        }

        if (settings.Influx is { } server)
        {
            running.Add(Task.Run(() => new InfluxLink(server, siteId, store.Outbox, influx!, clock).RunAsync(stop.Token)));
        }

        running.Add(ReportHourlyAsync());
    }

    /// <summary>Gives the sample its seq and sends it. This does not add it to history.</summary>
    public void PublishTelemetry(Sample sample) => store.Outbox.Add(OutboxMessage.Of(sample with { ClockUnsynchronised = !IsClockSynchronised() }));

    /// <summary>
    /// Sends `status` with this object's members and the uplink's own. Each call is a message; the last is repeated on connecting.
    /// </summary>
    public void PublishStatus<T>(T health)
    {
        serviceHealth = ContractJson.ToObject(health);
        current.Set(topics.Status, Status(), retain: true);
    }

    /// <summary>
    /// Takes all active findings, the store's and the uplink's among them. Call it freely: it logs and sends only what is due.
    /// </summary>
    /// <returns>Whether anything had changed, or the hour was up.</returns>
    public bool Report(
        IReadOnlyList<Finding> findings, IReadOnlyDictionary<string, CircuitSummary> circuits, Verdict? verdict = null, SiteBrief? brief = null) =>
        reporter.Update(verdict, findings, circuits, brief);

    /// <summary>Sends this object's members with the id and `"status": "running"`. Progress is not kept through an outage.</summary>
    public void PublishProgress<T>(string testId, T progress)
    {
        var message = ContractJson.ToObject(progress);
        (message["id"], message["status"]) = (testId, Publication.Running);
        current.Set(topics.Test(testId), ContractJson.Write(message), retain: false);
    }

    /// <summary>Sends what it can within a few seconds, says `down`, and disconnects.</summary>
    public async ValueTask DisposeAsync()
    {
        if (stop.IsCancellationRequested)
        {
            return;
        }

        await stopCommands.CancelAsync();
        store.Flush();
        await stop.CancelAsync();
        await Task.WhenAll(running);
        stopCommands.Dispose();
        stop.Dispose();
    }

    private string Status()
    {
        var status = serviceHealth.DeepClone().AsObject();
        status.Remove("status");
        status.Insert(0, "status", "up");
        (status["time"], status["uplink"]) = (ContractJson.Time(clock.GetUtcNow()), ContractJson.ToNode(Health));
        status["clock_synchronised"] = IsClockSynchronised();
        return ContractJson.Write(status);
    }

    private async Task ReportHourlyAsync()
    {
        while (!stop.IsCancellationRequested)
        {
            reporter.SendIfDue();
            await Task.Delay(ReportLook, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
