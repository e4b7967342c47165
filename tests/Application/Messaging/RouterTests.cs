using LoyaltyPoints.Application.Messaging;
using LoyaltyPoints.Domain.Transactions;
using NSubstitute;

namespace LoyaltyPoints.Application.Tests.Messaging;

public sealed class RouterTests
{
    private static readonly MessageKey<string> Colour = new();
    private static readonly MessageKey<string> Size = new();

    private readonly List<string> steps = [];
    private readonly Message message = new("1", "/tests", "in");
    private readonly MessageRouter router = new();
    private Exception? commitFault;

    [Fact]
    public async Task The_order_is_begin_handler_commit_ack_with_the_first_middleware_outermost()
    {
        Route(
            "in",
            new AckOnSuccess(),
            _ => steps.Add("handler"),
            new Noting("first", steps),
            Transaction(),
            new Noting("last", steps));

        await router.DispatchAsync(message, default);

        Assert.Equal(["first", "begin", "last", "handler", "/last", "commit, not yet acked", "/first"], steps);
        Assert.Null((await message.Settled).Error);
    }

    [Fact]
    public async Task A_failed_commit_nacks()
    {
        commitFault = new IOException();
        Route("in", new AckOnSuccess(), _ => { }, Transaction());

        await router.DispatchAsync(message, default);

        Assert.Same(commitFault, (await message.Settled).Error);
    }

    [Fact]
    public async Task The_first_ack_or_nack_wins_and_a_copy_has_the_values_and_its_own_fate()
    {
        var copy = message.Set(Colour, "red").Copy().Set(Size, "big");

        message.Ack();
        message.Nack(new IOException());

        Assert.Null((await message.Settled).Error);
        Assert.False(copy.Settled.IsCompleted);
        Assert.Equal(("red", "big", null), (copy.Get(Colour), copy.Get(Size), message.Get(Size)));
    }

    [Fact]
    public async Task Manual_acking_waits_for_the_handlers_word_but_an_error_still_nacks()
    {
        var failing = new Message("2", "/tests", "bad");
        Route("in", new AckManual(), _ => { });
        Route("bad", new AckManual(), _ => throw new IOException());

        await router.DispatchAsync(message, default);
        await router.DispatchAsync(failing, default);

        Assert.False(message.Settled.IsCompleted);
        Assert.IsType<IOException>((await failing.Settled).Error);
    }

    [Fact]
    public async Task Forwarding_acks_only_when_the_last_output_is_acked()
    {
        var outputs = await SplitAsync(3);

        outputs[2].Ack();
        outputs[0].Ack();
        Assert.False(message.Settled.IsCompleted);
        outputs[1].Ack();

        Assert.Null((await message.Settled).Error);
    }

    [Fact]
    public async Task Forwarding_nacks_with_the_first_nack_while_others_are_open()
    {
        var outputs = await SplitAsync(3);

        outputs[1].Nack(new IOException());

        Assert.IsType<IOException>((await message.Settled).Error);
    }

    [Fact]
    public async Task Forwarding_with_no_outputs_acks_at_once()
    {
        await SplitAsync(0);

        Assert.True(message.Settled.IsCompleted);
    }

    [Fact]
    public async Task Outputs_inherit_values_unless_they_have_their_own_and_never_the_transaction()
    {
        message.Set(Colour, "red").Set(Size, "small");
        var fresh = new Message("2", "/tests", "out").Set(Size, "big");
        Message? copy = null;
        router.Route(
            seen => ReferenceEquals(seen, message),
            new AckForward(),
            new Handler(input => [fresh, copy = input.Copy()]),
            Transaction());

        await router.DispatchAsync(message, default);

        Assert.Equal(("red", "big"), (fresh.Get(Colour), fresh.Get(Size)));
        Assert.All([message, fresh, copy!], holder => Assert.Null(holder.Get(TransactionMiddleware.Transaction)));
    }

    [Fact]
    public async Task After_an_outage_the_remaining_outputs_are_nacked_untried()
    {
        Message[] outputs = [new("a", "/tests", "out"), new("b", "/tests", "out")];
        router.Route(seen => seen.Type == "in", new AckForward(), new Handler(_ => outputs));
        Route("out", new AckOnSuccess(), output =>
        {
            steps.Add(output.Id);
            throw new UnavailableException("down");
        });

        await router.DispatchAsync(message, default);

        Assert.Equal(["a"], steps);
        Assert.IsType<UnavailableException>((await outputs[1].Settled).Error);
    }

    [Fact]
    public async Task A_message_that_no_route_wants_is_refused()
    {
        await router.DispatchAsync(message, default);

        Assert.IsType<MessageRefusedException>((await message.Settled).Error);
    }

    private void Route(string type, AckStrategy ack, Action<Message> handle, params IMessageMiddleware[] middleware) =>
        router.Route(seen => seen.Type == type, ack, new Handler(seen =>
        {
            handle(seen);
            return [];
        }), middleware);

    private async Task<List<Message>> SplitAsync(int count)
    {
        List<Message> outputs = [.. Enumerable.Range(0, count).Select(n => new Message($"{n}", "/tests", "out"))];
        router.Route(seen => seen.Type == "in", new AckForward(), new Handler(_ => outputs));
        Route("out", new AckManual(), _ => { });
        await router.DispatchAsync(message, default);
        return outputs;
    }

    private TransactionMiddleware Transaction()
    {
        var transactions = Substitute.For<ITransactionManager>();
        transactions.InTransactionAsync<IReadOnlyList<Message>>(default!, default).ReturnsForAnyArgs(async call =>
        {
            steps.Add("begin");
            var outputs = await call.Arg<Func<ITransactionContext, Task<IReadOnlyList<Message>>>>()!(
                Substitute.For<ITransactionContext>());
            steps.Add(message.Settled.IsCompleted ? "commit, too late" : "commit, not yet acked");
            return commitFault is null ? outputs : throw commitFault;
        });
        return new TransactionMiddleware(transactions);
    }

    private sealed class Handler(Func<Message, IReadOnlyList<Message>> handle) : IMessageHandler
    {
        public Task<IReadOnlyList<Message>> HandleAsync(Message message, CancellationToken cancellationToken) =>
            Task.FromResult(handle(message));
    }

    private sealed class Noting(string name, List<string> steps) : IMessageMiddleware
    {
        public async Task<IReadOnlyList<Message>> InvokeAsync(
            Message message, MessageStep inner, CancellationToken cancellationToken)
        {
            steps.Add(name);
            var outputs = await inner(message, cancellationToken);
            steps.Add($"/{name}");
            return outputs;
        }
    }
}
