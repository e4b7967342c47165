namespace LoyaltyPoints.Application.Imports.Uploads;

public sealed record GetImport(Guid Id) : IRequest<Result<ImportView>>;

/// <summary>The imports that are still kept, without their rejected rows.</summary>
public sealed record ListImports(PageRequest Page) : IRequest<Result<Page<ImportView>>>;

internal sealed class GetImportsHandler(IUploadRepository uploads, IListQueries<Upload> list)
    : IRequestHandler<GetImport, Result<ImportView>>, IRequestHandler<ListImports, Result<Page<ImportView>>>
{
    public async Task<Result<ImportView>> Handle(GetImport query, CancellationToken cancellationToken) =>
        await uploads.FindAsync(null, query.Id, cancellationToken) is { } upload ? upload.ToView() : Upload.NotFound;

    public async Task<Result<Page<ImportView>>> Handle(ListImports query, CancellationToken cancellationToken) =>
        (await list.ListAsync(null, query.Page, cancellationToken)).Map(upload => upload.ToView() with
        {
            Report = upload.Report is { } report ? report with { RejectedRows = [] } : null,
        });
}
