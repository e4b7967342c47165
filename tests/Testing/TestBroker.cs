using System.Diagnostics;
using System.Text;
using DotNet.Testcontainers.Builders;
using RabbitMQ.Client;
using Testcontainers.RabbitMq;

namespace LoyaltyPoints.Testing;

/// <summary>
/// A real RabbitMQ on loopback: in a container where Docker answers, else from the machine's programs.
/// </summary>
/// <param name="certificate">A PEM certificate with its key, for <see cref="TlsPort"/>.</param>
public sealed class TestBroker(string? certificate = null) : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly int[] ports = [.. Enumerable.Range(0, 4).Select(_ => LoopbackRelay.FreePort())];
    private RabbitMqContainer? container;
    private Process? portMapper;
    private Process? server;

    public int Port => ports[0];

    public int TlsPort => ports[3];

    public static string UrlOn(int port) => $"amqp://tests:tests@127.0.0.1:{port}";

    public async Task StartAsync()
    {
        if (await Docker.AnswersAsync())
        {
            container ??= new RabbitMqBuilder("rabbitmq:4").WithUsername("tests")
                .WithPassword("tests")
                .WithPortBinding(Port, 5672)
                .WithPortBinding(TlsPort, 5671)
                .WithResourceMapping(Encoding.UTF8.GetBytes(certificate ?? "\n"), FilePath.Of("/etc/rabbitmq/tls.pem"))
                .WithResourceMapping(
                    Encoding.UTF8.GetBytes(TlsSettings("5671", "/etc/rabbitmq/tls.pem")),
                    FilePath.Of("/etc/rabbitmq/conf.d/tls.conf"))
                .Build();
            await container.StartAsync();
            return;
        }

        await File.WriteAllTextAsync(folder["tls.pem"], certificate);
        await File.WriteAllTextAsync(
            folder["rabbitmq.conf"],
            "default_user = tests\ndefault_pass = tests\nlog.console = false\n"
                + TlsSettings($"127.0.0.1:{TlsPort}", folder["tls.pem"]));
        await File.WriteAllTextAsync(folder["plugins"], "[].");
        portMapper ??= Start("epmd");
        server = Start(Program("rabbitmq-server"));
        await Eventually.Passes(async () => await (await ConnectAsync()).DisposeAsync(), seconds: 180);
    }

    /// <summary>Ends it without warning. It keeps its data, and its port when it is started again.</summary>
    public async Task CrashAsync()
    {
        await (container?.StopAsync() ?? Task.CompletedTask);
        await EndAsync(server);
        server = null;
    }

    /// <summary>Raises a real memory alarm, by lowering the limit to nothing, or clears it.</summary>
    public async Task SetAlarmAsync(bool isOn)
    {
        string[] arguments = ["set_vm_memory_high_watermark", isOn ? "0" : "0.4"];
        if (container is not null)
        {
            Assert.Equal(0, (await container.ExecAsync(["rabbitmqctl", .. arguments])).ExitCode);
            return;
        }

        using var control = Start(Program("rabbitmqctl"), arguments);
        await control.WaitForExitAsync();
        Assert.Equal(0, control.ExitCode);
    }

    public Task<IConnection> ConnectAsync() =>
        new ConnectionFactory { Uri = new Uri(UrlOn(Port)), AutomaticRecoveryEnabled = false }.CreateConnectionAsync();

    public async ValueTask DisposeAsync()
    {
        await (container?.DisposeAsync() ?? ValueTask.CompletedTask);
        await EndAsync(server);
        await EndAsync(portMapper);
        folder.Dispose();
    }

    // Debian's programs on the PATH would switch to the system's user, folders and node.
    private static string Program(string name) =>
        File.Exists($"/usr/lib/rabbitmq/bin/{name}") ? $"/usr/lib/rabbitmq/bin/{name}" : name;

    private static async Task EndAsync(Process? process)
    {
        using (process)
        {
            process?.Kill(entireProcessTree: true);
            await (process?.WaitForExitAsync() ?? Task.CompletedTask);
        }
    }

    private string TlsSettings(string listener, string file) => certificate is null
        ? "\n"
        : $"listeners.ssl.default = {listener}\nssl_options.certfile = {file}\nssl_options.keyfile = {file}\n";

    private Process Start(string program, params string[] arguments)
    {
        var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder.Path,
            Environment =
            {
                ["HOME"] = folder.Path,
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                ["ERL_EPMD_PORT"] = $"{ports[1]}",
                ["RABBITMQ_NODENAME"] = "tests@localhost",
                ["RABBITMQ_NODE_IP_ADDRESS"] = "127.0.0.1",
                ["RABBITMQ_NODE_PORT"] = $"{Port}",
                ["RABBITMQ_DIST_PORT"] = $"{ports[2]}",
                ["RABBITMQ_CONFIG_FILE"] = folder["rabbitmq.conf"],
                ["RABBITMQ_CONF_ENV_FILE"] = folder["none"],
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = folder["plugins"],
                ["RABBITMQ_MNESIA_BASE"] = folder["data"],
                ["RABBITMQ_LOG_BASE"] = folder["log"],
                ["RABBITMQ_CTL_ERL_ARGS"] = "-kernel inet_dist_use_interface {127,0,0,1}",
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] =
                    "+sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false "
                    + "-kernel inet_dist_use_interface {127,0,0,1}",
            },
        })!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }
}
