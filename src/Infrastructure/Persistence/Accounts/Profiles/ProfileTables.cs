using LoyaltyPoints.Application.Members;
using LoyaltyPoints.Application.Privacy;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

/// <summary>A lookup key for an account, which may since have been merged into another.</summary>
internal sealed record AliasRow(string Alias, Guid AccountId);

internal sealed class ProfileTables : IEntityTypeConfiguration<Profile>, IEntityTypeConfiguration<AliasRow>
{
    public void Configure(EntityTypeBuilder<Profile> profiles)
    {
        profiles.ToTable("profiles").HasKey(profile => profile.AccountId);
        profiles.Property(profile => profile.Cards).AsJson();
        profiles.Property(profile => profile.Merged).AsJson();
        profiles.Property(profile => profile.Customers).AsJson();
        profiles.Property(profile => profile.Former).AsJson();
        profiles.Property(profile => profile.Birthday)
            .HasConversion(day => day.ToString(), text => Birthday.Parse(text!));
        profiles.Property(profile => profile.MarketingSource)
            .HasConversion(source => EnumNames.Of(source!), text => EnumNames.Parse<ConsentSource>(text));
        profiles.HasIndex(profile => profile.ReferralCode).IsUnique();
        profiles.HasIndex(profile => profile.BirthdayDueAt).HasFilter("birthday_due_at is not null");
        profiles.HasIndex(profile => profile.TierDueAt).HasFilter("tier_due_at is not null");
        profiles.HasIndex(profile => profile.ErasureDueAt).HasFilter("erasure_due_at is not null");
    }

    public void Configure(EntityTypeBuilder<AliasRow> aliases)
    {
        aliases.ToTable("aliases").HasKey(row => row.Alias);
        aliases.Property(row => row.Alias).UseCollation(ColumnTypes.Exact);
        aliases.HasIndex(row => row.AccountId);
    }
}

/// <summary>Pays birthday bonuses, and ends tiers that staff set for a limited time.</summary>
internal sealed class ProfileJob(ISender sender) : CommandJob(
    sender, new ProcessDueMembers(),
    "select least((select min(birthday_due_at) from profiles), (select min(tier_due_at) from profiles))");

/// <summary>Erases the accounts that their members closed.</summary>
internal sealed class ErasureJob(ISender sender) : CommandJob(
    sender, new EraseClosedAccount(), "select min(erasure_due_at) from profiles");
