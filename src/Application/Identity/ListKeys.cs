using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity;

/// <summary>The current tenant's keys, revoked ones included.</summary>
public sealed record ListKeys(PageRequest Page) : IRequest<Result<Page<KeyView>>>;

/// <summary>A key without its secret.</summary>
public sealed record KeyView(
    string Id, string Name, IReadOnlyList<KeyScope> Scopes, DateTimeOffset CreatedAt, DateTimeOffset? RevokedAt,
    string? Location)
{
    internal static KeyView Of(ApiKey key) =>
        new(key.Id, key.Name, key.Scopes, key.CreatedAt, key.RevokedAt, key.Location);
}

internal sealed class ListKeysHandler(IListQueries<ApiKey> keys) : IRequestHandler<ListKeys, Result<Page<KeyView>>>
{
    public async Task<Result<Page<KeyView>>> Handle(ListKeys query, CancellationToken cancellationToken) =>
        (await keys.ListAsync(null, query.Page, cancellationToken)).Map(KeyView.Of);
}
