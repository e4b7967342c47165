using LoyaltyPoints.Domain.Accounts.Lots;
using LoyaltyPoints.Infrastructure.Persistence.Ledger;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts;

/// <summary>
/// The remaining points of an account's lots with one expiry, so that a balance read need not sum lots.
/// </summary>
internal sealed record ExpiryTotal(Guid AccountId, DateTimeOffset ExpiresAt, Points Points, bool Warned);

internal sealed class AccountTables :
    IEntityTypeConfiguration<AccountState>,
    IEntityTypeConfiguration<Lot>,
    IEntityTypeConfiguration<Hold>,
    IEntityTypeConfiguration<ExpiryTotal>
{
    public void Configure(EntityTypeBuilder<AccountState> accounts)
    {
        accounts.ToTable("accounts", table =>
        {
            var limit = Points.MaxBalance;
            table.HasCheckConstraint(
                "accounts_balance",
                $"least(pending, held, available + {limit}, {limit} - available - pending - held) >= 0");
            table.HasCheckConstraint(
                "accounts_closed",
                "case when closed_at is null then member is not null and merged_into is null "
                + "else available = 0 and pending = 0 and held = 0 end");
        });

        // Free space on each page allows HOT updates, which touch no index.
        accounts.HasStorageParameter("fillfactor", 50);
        accounts.HasPosition();
        accounts.HasIndex(account => account.Member).IsUnique().HasFilter("member is not null");
        accounts.HasIndex(nameof(AccountState.NextDueAt), Paging.Position).HasFilter("next_due_at is not null");
        accounts.HasIndex(account => account.Member, "merged")
            .HasDatabaseName("ix_accounts_merged")
            .HasFilter("merged_into is not null");
        accounts.HasBalance(account => account.Balance);
        accounts.ComplexProperty(account => account.Watermarks, watermarks =>
        {
            watermarks.Property(times => times.ChangedAt).HasColumnName("changed_at");
            watermarks.Property(times => times.ReplayEarnsBefore).HasColumnName("drawn_at");
            watermarks.Property(times => times.ReplayReturnsUntil).HasColumnName("tangled_at");
        });
        accounts.Property(account => account.TierCredit)
            .HasConversion(credit => AccountRows.Write(credit), text => AccountRows.ReadCredit(text));
        accounts.Property(account => account.Clocks).AsJson();
        accounts.Property(account => account.RunningTotals).HasColumnName("tallies").AsJson();
        accounts.Property(account => account.Membership).AsJson();
        accounts.Property(account => account.Spend).AsJson();
        accounts.Property(account => account.Stamps).AsJson();
        accounts.Property(account => account.Absorbed).HasConversion(ids => ids.ToArray(), ids => ids);
    }

    public void Configure(EntityTypeBuilder<Lot> lots)
    {
        lots.ToTable("lots", table => table.HasCheckConstraint(
            "lots_points",
            "least(remaining, expired, issued - remaining - expired) >= 0 and (remaining = 0) = (state = 'empty')"));
        lots.IsRarelyAnalyzed();
        lots.Property(lot => lot.Inactivity).UseCollation(ColumnTypes.Exact)
            .HasConversion(rule => rule.ToString(), text => InactivityRule.Restore(text));
        lots.Property(lot => lot.State).HasConversion(state => LotRows.Write(state), text => LotRows.ReadState(text));

        // The filters use the state and not the remaining points, so that spending part of a lot touches no index.
        lots.HasIndex(lot => new { lot.AccountId, lot.Inactivity, lot.ExpiresAt, lot.EarnedAt, lot.Sequence })
            .HasDatabaseName("ix_lots_spending_order")
            .HasFilter("state = 'available'");
        lots.HasIndex(lot => new { lot.AccountId, lot.AvailableAt })
            .HasDatabaseName("ix_lots_pending")
            .HasFilter("state = 'pending'");
    }

    public void Configure(EntityTypeBuilder<Hold> holds)
    {
        holds.ToTable("open_holds");
        holds.Property(hold => hold.Shares).AsJson();
        holds.HasIndex(hold => new { hold.AccountId, hold.ExpiresAt });
    }

    public void Configure(EntityTypeBuilder<ExpiryTotal> totals)
    {
        totals.ToTable("expiry_totals").HasStorageParameter("fillfactor", 85);
        totals.HasKey(total => new { total.AccountId, total.ExpiresAt });
        totals.HasIndex(total => total.ExpiresAt).HasFilter("not warned");
    }
}
