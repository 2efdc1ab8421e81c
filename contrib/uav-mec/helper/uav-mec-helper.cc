// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-helper.h"

#include "model/compute/uav-mec-arrivals.h"
#include "model/control/uav-mec-flight-limits.h"
#include "model/propagation/uav-mec-environment.h"
#include "model/task/uav-mec-fields.h"
#include "uav-mec-network-setup.h"

#include "ns3/uav-mec-error.h"

namespace ns3::uavmec
{

namespace
{
void
CheckNumber(const char* name, double value, const Range& range)
{
    if (!range.Holds(value))
    {
        Refuse(name, " is ", value, "; expected ", range.Describe());
    }
}

void
CheckPoint(const char* name, const Vector2D& point)
{
    if (!COORDINATE_RANGE.Holds(point.x) || !COORDINATE_RANGE.Holds(point.y))
    {
        Refuse(name, " is ", point, "; expected each coordinate ", COORDINATE_RANGE.Describe());
    }
}
} // namespace

UavMecHelper::UavMecHelper()
{
    m_scheme.SetTypeId("ns3::uavmec::OjoaScheme");
    m_platform.SetTypeId(RotorcraftPlatform::GetTypeId());
    m_makeArrivals = [](uint32_t /* ud */) { return CreateObject<SlotArrivals>(); };
}

void
UavMecHelper::SetScheme(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    m_scheme = ObjectFactory();
    m_scheme.SetTypeId(FindScheme(name));
}

void
UavMecHelper::SetSchemeAttribute(const std::string& name, const AttributeValue& value)
{
    m_ofdma.CheckNoSteps(__func__);
    m_scheme.Set(name, value);
}

void
UavMecHelper::SetFidelity(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    if (name != "analytic" && name != "ideal" && name != "realistic")
    {
        Refuse("unknown fidelity '", name, "'; expected analytic, ideal or realistic");
    }
    SetEffects(name == "realistic" ? Effects::All() : Effects());
    m_analytic = name == "analytic";
}

void
UavMecHelper::SetEffects(const Effects& effects)
{
    m_ofdma.CheckNoSteps(__func__);
    m_analytic = false;
    m_effects = effects;
}

void
UavMecHelper::SetAnalyticEffects(const Effects& effects)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckAnalyticEffects(effects);
    m_analytic = true;
    m_effects = effects;
}

void
UavMecHelper::SetPlatform(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    m_platform.SetTypeId(GetPlatforms().Find(name));
}

void
UavMecHelper::SetControls(const std::string& names)
{
    m_ofdma.CheckNoSteps(__func__);
    m_controls = ParseControls(names);
}

void
UavMecHelper::SetArrivals(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    ObjectFactory factory;
    factory.SetTypeId(GetArrivalProcesses().Find(name));
    m_makeArrivals = [factory](uint32_t /* ud */) { return factory.Create<ArrivalProcess>(); };
}

void
UavMecHelper::SetArrivalProcess(std::function<Ptr<ArrivalProcess>(uint32_t)> make)
{
    m_ofdma.CheckNoSteps(__func__);
    if (!make)
    {
        Refuse("SetArrivalProcess has an empty function; expected one that makes a process");
    }
    m_makeArrivals = std::move(make);
}

void
UavMecHelper::SetLaws(const Ptr<const Laws>& laws)
{
    m_ofdma.CheckNoSteps(__func__);
    m_laws = laws;
}

void
UavMecHelper::SetCity(const Ptr<const City>& city)
{
    m_ofdma.CheckNoSteps(__func__);
    m_city = city;
}

void
UavMecHelper::SetGeneratedBuildings(const std::string& environment)
{
    m_ofdma.CheckNoSteps(__func__);
    if (!environment.empty())
    {
        FindEnvironment(environment);
    }
    m_generatedBuildings = environment;
}

void
UavMecHelper::SetAntenna(const Ptr<AntennaModel>& antenna)
{
    m_ofdma.CheckNoSteps(__func__);
    m_antenna = antenna;
}

void
UavMecHelper::SetDefaultsAreChoices(bool areChoices)
{
    m_ofdma.CheckNoSteps(__func__);
    m_defaultsAreChoices = areChoices;
}

void
UavMecHelper::SetUdBuffer(double bits)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckNumber("a UD's buffer", bits, BUFFER_RANGE);
    m_udBuffer = bits;
}

void
UavMecHelper::SetDropLate(bool drops)
{
    m_ofdma.CheckNoSteps(__func__);
    m_dropLate = drops;
}

void
UavMecHelper::SetDropCost(double cost)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckNumber("a drop's cost", cost, DROP_COST_RANGE);
    m_dropCost = cost;
}

void
UavMecHelper::SetRadio(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckRadio(name);
    m_radio = name;
}

void
UavMecHelper::SetTransport(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    if (name != "udp" && name != "tcp")
    {
        Refuse("unknown transport '", name, "'; expected udp or tcp");
    }
    m_tcp = name == "tcp";
}

void
UavMecHelper::SetStartTime(const Time& time)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckNumber("the start time", ToSeconds(time), {0, NEVER_S, "s"});
    m_startTime = time;
}

Time
UavMecHelper::GetSetupTime(uint32_t uds) const
{
    if (m_radio == "ofdma" || m_radio == "existing")
    {
        return {};
    }
    // Wi-Fi's stations ask in turn, and wait half a second after a request that was lost.
    return m_radio == "lte" ? MilliSeconds(300 + 5 * uds) : MilliSeconds(1500 + 10 * uds);
}

void
UavMecHelper::SetTaskSource(std::function<Ptr<TaskSource>(uint32_t)> make)
{
    m_ofdma.CheckNoSteps(__func__);
    m_makeSource = std::move(make);
}

void
UavMecHelper::SetOrigin(const Vector2D& origin)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckPoint("the area's origin", origin);
    m_origin = origin;
}

void
UavMecHelper::SetUavStart(const Vector2D& start)
{
    m_ofdma.CheckNoSteps(__func__);
    CheckPoint("the UAV's start", start);
    m_uavStart = start;
    m_uavStarts.clear();
}

void
UavMecHelper::SetUavStarts(const std::vector<Vector2D>& starts)
{
    m_ofdma.CheckNoSteps(__func__);
    for (const Vector2D& start : starts)
    {
        CheckPoint("a UAV's start", start);
    }
    m_uavStarts = starts;
}

void
UavMecHelper::SetAssociation(const std::string& name)
{
    m_ofdma.CheckNoSteps(__func__);
    if (name != "joint" && name != "nearest")
    {
        Refuse("unknown association '", name, "'; expected joint or nearest");
    }
    m_joint = name == "joint";
}

void
UavMecHelper::SetBattery(double joules)
{
    m_ofdma.CheckNoSteps(__func__);
    if (!BATTERY_RANGE.Holds(joules))
    {
        Refuse("a battery of ", joules, " J; expected ", BATTERY_RANGE.Describe());
    }
    m_battery = joules;
}

} // namespace ns3::uavmec
