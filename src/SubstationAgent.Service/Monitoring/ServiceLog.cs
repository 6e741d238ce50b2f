using Microsoft.Extensions.Logging;

namespace SubstationAgent.Service.Monitoring;

public static partial class ServiceLog
{
    [LoggerMessage(LogLevel.Information, "Watching {Site} with substation-agent {Version}; data in {DataDir}")]
    public static partial void Started(this ILogger log, string site, string version, string dataDir);

    [LoggerMessage(LogLevel.Information, "The page is at {Address}")]
    public static partial void PageIsAt(this ILogger log, string address);

    [LoggerMessage(LogLevel.Warning, "The page is open to the network without a certificate, so its log-in travels unencrypted")]
    public static partial void PageIsUnencrypted(this ILogger log);

    [LoggerMessage(LogLevel.Information, "Stopping; a running test first hands its valve back")]
    public static partial void Stopping(this ILogger log);

    [LoggerMessage(LogLevel.Error, "The {Job} job failed for {Subject}, and will be tried again")]
    public static partial void JobFailed(this ILogger log, Exception error, string job, string subject);

    [LoggerMessage(LogLevel.Error, "A part of the service failed, and the service stops")]
    public static partial void PartFailed(this ILogger log, Exception error);

    [LoggerMessage(LogLevel.Warning, "systemd cannot be notified through NOTIFY_SOCKET: {Problem}")]
    public static partial void SystemdNotReached(this ILogger log, string problem);

    [LoggerMessage(Message = "Finding {Id}: {Text}")]
    public static partial void FindingOpened(this ILogger log, LogLevel level, string id, string text);

    [LoggerMessage(LogLevel.Information, "Finding {Id} has cleared")]
    public static partial void FindingCleared(this ILogger log, string id);
}
