using SubstationAgent.Web.Api.Setup.Forms;

namespace SubstationAgent.Web.Api.Setup;

/// <param name="Replace">Consent to replace the file that is there.</param>
internal sealed record StartOrder(SetupForm? Form, bool Replace);
