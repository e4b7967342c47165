namespace LoyaltyPoints.Infrastructure.Persistence.Programs;

internal sealed record ProgramRow(int Version, ProgramRules Rules);

internal sealed record ActionRow(string Id, EarningAction Definition);

internal sealed record PromotionRow(string Id, Promotion Terms);

internal sealed record StampCardRow(int Number, StampCardVersion Version);

/// <summary>
/// The one row whose stamp changes with the rulebook. A transaction reads it to learn whether this process's copy
/// is current. It is random and not a counter, so that no value comes again after a rollback or a restore.
/// </summary>
internal sealed record RulebookRow(int Id, Guid Stamp);

internal sealed class ProgramTables :
    IEntityTypeConfiguration<ProgramRow>,
    IEntityTypeConfiguration<ActionRow>,
    IEntityTypeConfiguration<PromotionRow>,
    IEntityTypeConfiguration<StampCardRow>,
    IEntityTypeConfiguration<RulebookRow>
{
    public void Configure(EntityTypeBuilder<ProgramRow> programs)
    {
        programs.ToTable("programs").HasKey(program => program.Version);
        programs.Property(program => program.Version).ValueGeneratedNever();
        programs.Property(program => program.Rules).AsJson();
    }

    public void Configure(EntityTypeBuilder<ActionRow> actions)
    {
        actions.ToTable("actions").HasPosition();
        actions.Property(action => action.Definition).AsJson();
    }

    public void Configure(EntityTypeBuilder<PromotionRow> promotions)
    {
        promotions.ToTable("promotions").HasPosition();
        promotions.Property(promotion => promotion.Terms).AsJson();
    }

    public void Configure(EntityTypeBuilder<StampCardRow> cards)
    {
        cards.ToTable("stamp_cards").HasKey(card => card.Number);
        cards.Property(card => card.Number).ValueGeneratedNever();
        cards.Property(card => card.Version).AsJson();
    }

    public void Configure(EntityTypeBuilder<RulebookRow> rulebook) =>
        rulebook.HasOneRow("rulebook", new RulebookRow(1, Guid.Empty));
}
