using LoyaltyPoints.Application.Requests;

namespace LoyaltyPoints.Application.Uploads;

public sealed record GetImport(Guid Id) : IRequest<Result<ImportView>>;

/// <summary>The imports that are still kept, without their rejected rows.</summary>
public sealed record ListImports(PageRequest Page) : IRequest<Result<Page<ImportView>>>;

internal sealed class GetImportsHandler(IUploadRepository uploads, IListQueries<Upload> list)
    : IRequestHandler<GetImport, Result<ImportView>>, IRequestHandler<ListImports, Result<Page<ImportView>>>
{
    public async Task<Result<ImportView>> Handle(GetImport query, CancellationToken cancellation) =>
        await uploads.FindAsync(null, query.Id, cancellation) is { } upload ? upload.ToView() : Upload.NotFound;

    public async Task<Result<Page<ImportView>>> Handle(ListImports query, CancellationToken cancellation) =>
        (await list.ListAsync(null, query.Page, cancellation)).Map(upload => upload.ToView() with
        {
            Report = upload.Report is { } report ? report with { RejectedRows = [] } : null,
        });
}
