using LoyaltyPoints.Domain.Identity;

namespace LoyaltyPoints.Application.Identity.Staff;

/// <summary>Hashes and checks passwords, and locks an account out. The caller saves what comes back.</summary>
public interface IPasswordService
{
    /// <returns>Null if the password is too weak.</returns>
    Task<StaffCredentials?> SetAsync(StaffCredentials credentials, string password);

    /// <summary>Takes as long whether or not there is a password, or a lockout.</summary>
    Task<(bool IsRight, StaffCredentials After)> CheckAsync(StaffCredentials credentials, string password);
}
