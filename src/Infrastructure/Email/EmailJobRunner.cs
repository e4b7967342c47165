using System.Net.Sockets;
using LoyaltyPoints.Application.Notifications.Email;
using LoyaltyPoints.Infrastructure.Jobs;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace LoyaltyPoints.Infrastructure.Email;

/// <summary>Sends queued mail over SMTP. Server replies may quote addresses, so their text is never kept.</summary>
internal sealed partial class EmailJobRunner(
    ISender sender, IEmailRenderer renderer, MailSettings settings, TimeProvider clock, ILogger<EmailJobRunner> logger)
    : IOutboundJobRunner
{
    // About a day, for the operator to fix a refusal by policy, such as of relaying.
    private const int MaxRefusals = 50;

    /// <summary>So that a flood of promotional mail neither slows sales nor trips a provider's limit.</summary>
    private static readonly TimeSpan PromotionalPause = TimeSpan.FromMilliseconds(100);

    public string Adapter => EmailQueue.Adapter;

    /// <summary>A password is sent unencrypted only to loopback.</summary>
    public static SecureSocketOptions SecurityOf(Uri server) =>
        server.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
        : server is { UserInfo.Length: > 0, IsLoopback: false } ? SecureSocketOptions.StartTls
        : SecureSocketOptions.StartTlsWhenAvailable;

    public async Task<OutboundJob?> RunAsync(OutboundJob job, CancellationToken cancellationToken)
    {
        if (job.Partition == EmailQueue.PromotionalPartition)
        {
            await Task.Delay(PromotionalPause, cancellationToken);
        }

        var email = job.Partition == EmailQueue.StaffPartition
            ? await sender.Send(new ComposeStaffEmail(job), cancellationToken)
            : await sender.Send(new ComposeEmail(job), cancellationToken);
        if (email.IsRefused)
        {
            return null;
        }

        var html = await renderer.RenderHtmlAsync(email.Value);
        try
        {
            using var message = MimeMessageBuilder.Build(
                email.Value, html, MailboxAddress.Parse(settings.From), clock.GetUtcNow());
            await SendAsync(message, cancellationToken);
        }
        catch (Exception fault) when (IsPermanent(fault, job.Failures))
        {
            LogDropped(CurrentTenant.Id.Value, job.Kind, CauseOf(fault));
        }
        catch (Exception fault) when (CauseOf(fault) is { } cause)
        {
            throw new OutboundJobException(cause);
        }

        return null;
    }

    /// <summary>Whether the failure is permanent, and concerns only this recipient or message.</summary>
    private static bool IsPermanent(Exception fault, int failures) => fault switch
    {
        ParseException => true,
        SmtpCommandException { StatusCode: >= (SmtpStatusCode)550 } refused => refused.ErrorCode switch
        {
            SmtpErrorCode.RecipientNotAccepted when !refused.Message.StartsWith("5.7.", StringComparison.Ordinal) =>
                true,
            SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted => failures >= MaxRefusals,
            _ => false,
        },
        SmtpCommandException
        {
            ErrorCode: SmtpErrorCode.RecipientNotAccepted, StatusCode: (SmtpStatusCode)500 or (SmtpStatusCode)501,
        } => true,
        _ => false,
    };

    private static string? CauseOf(Exception fault) => fault switch
    {
        ParseException => "The address is not one that mail can be sent to.",
        SmtpCommandException refused => $"The mail server answered {(int)refused.StatusCode} ({refused.ErrorCode}).",
        AuthenticationException or ServiceNotAuthenticatedException =>
            "The mail server wants another user or password than LOYALTY_SMTP has.",
        SslHandshakeException => "TLS with the mail server failed. Check its certificate, and smtp:// or smtps://.",
        NotSupportedException => "The mail server does not offer the STARTTLS or AUTH that a password needs.",
        SocketException or IOException or ProtocolException or TimeoutException =>
            "The mail server cannot be reached, or broke off.",
        _ => null,
    };

    private async Task SendAsync(MimeMessage message, CancellationToken cancellationToken)
    {
        var server = settings.Server;
        var port = server.Port > 0 ? server.Port : server.Scheme == "smtps" ? 465 : server.UserInfo is "" ? 25 : 587;
        using var client = new SmtpClient();
        if (server is { Scheme: "smtp", IsLoopback: true })
        {
            // Loopback needs no TLS at all, and a local relay's certificate is usually self-signed.
            client.ServerCertificateValidationCallback = (_, certificate, _, _) => certificate is not null;
        }

        await client.ConnectAsync(server.IdnHost, port, SecurityOf(server), cancellationToken);
        if (server.UserInfo.Split(':', 2) is [{ Length: > 0 } user, .. var password])
        {
            await client.AuthenticateAsync(
                Uri.UnescapeDataString(user), Uri.UnescapeDataString(string.Concat(password)), cancellationToken);
        }

        await client.SendAsync(message, cancellationToken);
        try
        {
            await client.DisconnectAsync(quit: true, cancellationToken);
        }
        catch (Exception fault) when (fault is OperationCanceledException || CauseOf(fault) is not null)
        {
            // The mail was accepted, so a failed QUIT must not cause it to be sent again.
        }
    }

    [LoggerMessage(LogLevel.Warning, "A mail of {Tenant} ({Kind}) is given up: {Cause}")]
    private partial void LogDropped(string tenant, string kind, string? cause);
}
