using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Domain.Transactions;
using LoyaltyPoints.Infrastructure.Persistence.Common;
using LoyaltyPoints.Infrastructure.Persistence.Transactions;
using Npgsql;

namespace LoyaltyPoints.Integration.Tests.Transactions;

public sealed class FailedBatchTests(ServiceFixture fixture)
{
    /// <summary>The statements are more than are kept prepared, and fail as they are planned.</summary>
    [Fact]
    public async Task A_batch_that_fails_does_no_harm_to_the_next_on_its_connection()
    {
        var shop = await fixture.NewShopAsync();
        await using var service = await TestService.StartAsync(
            $"{fixture.Service.DatabaseAddress};Max Auto Prepare=10;Auto Prepare Min Usages=2");
        using var inTenant = CurrentTenant.Enter(shop.Id);
        var random = new Random(1);

        for (var round = 0; round < 300; round++)
        {
            var (batch, rows) = (TransactionPlan.AllowScans(), 0);
            int[] divisors = [.. Enumerable.Range(0, 4).Select(_ => random.Next(12))];
            foreach (var divisor in divisors)
            {
                batch.Query($"select {random.Next(18)} / $1", _ => rows++, Sql.Value(divisor));
            }

            var fault = await Record.ExceptionAsync(() => service.Get<ITransactionManager>()
                .InTransactionAsync(transaction => EfTransactionContext.From(transaction).RunAsync(batch, default)));

            Assert.Equal(
                divisors.Contains(0) ? PostgresErrorCodes.DivisionByZero : "4 rows",
                fault is null ? $"{rows} rows" : (fault as PostgresException)?.SqlState ?? fault.Message);
        }
    }
}
