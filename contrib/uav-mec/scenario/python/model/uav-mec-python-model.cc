// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-python-model.h"

#include "helper/uav-mec-site-setup.h"
#include "model/common/uav-mec-attributes.h"
#include "model/deployment/uav-mec-engine.h"
#include "scenario/config/uav-mec-attribute-text.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/uav-mec-scenario-builder.h"
#include "uav-mec-python-laws.h"

#include "ns3/pointer.h"

#include <utility>

namespace ns3::uavmec
{

namespace
{
struct MethodFacts
{
    ModelLink::Method method;
    const char* name;
    /// Flags, and the beginnings of attributes' names after "ns3::uavmec::".
    std::vector<std::string> overrides;
};

const std::vector<MethodFacts>&
ListMethods()
{
    static const std::vector<MethodFacts> methods{
        {ModelLink::GAIN, "gain", {"environment", "AirToGroundLossModel::"}},
        {ModelLink::SINR, "sinr", {}},
        {ModelLink::CROSSLINK, "crosslink_rate", {"crosslinkBandwidth", "FleetNetwork::LinkRate"}},
        {ModelLink::FLIGHT, "flight_power", {"PropulsionEnergyModel::"}},
        {ModelLink::CPU, "cpu_power", {"cycleEnergy", "uavCapacitance"}}};
    return methods;
}

bool
Overrides(const MethodFacts& facts, const Configuration& config, const Setting& setting)
{
    // Buildings take these, to generate a city and for the loss of a link that they block.
    if (!config.buildings.empty() && (setting.name == "environment" || setting.name == "nlosGain"))
    {
        return false;
    }
    return std::any_of(facts.overrides.begin(),
                       facts.overrides.end(),
                       [&](const std::string& name) { return setting.IsNamedBy(name); });
}

void
ForgetGains(Ptr<PythonGains> gains,
            const SlotRecord& record) // NOLINT(performance-unnecessary-value-param)
{
    gains->Forget(record.slot);
}
} // namespace

PythonModel::PythonModel(uint32_t methods, std::function<Numbers(Numbers)> ask)
    : m_link(std::make_shared<ModelLink>(methods, std::move(ask)))
{
    for (const auto method : {ModelLink::SINR,
                              ModelLink::CROSSLINK,
                              ModelLink::FLIGHT,
                              ModelLink::CPU,
                              ModelLink::OVERLAP})
    {
        if (m_link->Has(method) && !m_laws)
        {
            m_laws = CreateObject<PythonLaws>(m_link);
        }
    }
}

void
PythonModel::Preset() const
{
    // Schemes know a paper's gain, as they know the formula that it replaces.
    if (const std::string path = GetFlag("channelGain").GetPath();
        m_link->Has(ModelLink::GAIN) && !IsDefaultSet(path))
    {
        SetAttributeDefault(path, "1");
    }
}

void
PythonModel::Start()
{
    m_link->Start();
}

void
PythonModel::AddTasks(Configuration& config)
{
    if (!config.taskTrace.empty())
    {
        RefuseFlag("taskTrace", config.model, " has tasks of its own; expected one of the two");
    }
    const Numbers bytes = m_link->Call(m_link->Open(ModelLink::TASKS));
    config.spelled["taskTrace"] = config.taskTrace = config.model + ".tasks";
    config.taskText.emplace(bytes.size(), '\0');
    std::transform(bytes.begin(), bytes.end(), config.taskText->begin(), [](double byte) {
        return static_cast<char>(static_cast<unsigned char>(byte));
    });
}

void
PythonModel::Prepare(ScenarioBuilder& scenario)
{
    Configuration& config = scenario.config;
    m_link->sites = static_cast<uint32_t>(config.sites.size());
    scenario.helper.SetLaws(m_laws);
    for (const MethodFacts& facts : ListMethods())
    {
        for (const Setting& setting : config.settings)
        {
            if (m_link->Has(facts.method) && setting.changed && Overrides(facts, config, setting))
            {
                config.warnings.push_back(config.model + "." + facts.name + " overrides --" +
                                          setting.name);
            }
        }
    }
    if (m_link->Has(ModelLink::FLIGHT) && config.IsGiven("airframe"))
    {
        config.warnings.push_back(config.model + ".flight_power overrides the rotor of --airframe");
    }
    if (!m_link->Has(ModelLink::GAIN))
    {
        return;
    }
    if (IsDefaultChanged("ns3::uavmec::OfdmaChannel::PropagationLossModel") ||
        std::any_of(config.sites.begin(), config.sites.end(), HasOwnChannel))
    {
        Refuse(config.model,
               ".gain gives the path loss to all sites; expected no PropagationLossModel "
               "beside it, and no channel in --sites");
    }
    m_gains = CreateObject<PythonGains>(m_link);
    scenario.helper.GetOfdmaHelper().SetChannelAttribute("PropagationLossModel",
                                                         PointerValue(m_gains));
}

void
PythonModel::Attach(Engine& engine)
{
    m_link->clock = engine.GetParts().clock;
    if (m_gains)
    {
        m_gains->Attach(engine.GetParts().GetNodes());
        engine.TraceConnectWithoutContext("Slot", MakeBoundCallback(&ForgetGains, m_gains));
    }
}

std::vector<std::string>
PythonModel::ListWarnings(const Configuration& config) const
{
    std::vector<std::string> warnings;
    for (const MethodFacts& facts : ListMethods())
    {
        if (m_link->Has(facts.method) && !m_link->WasCalled(facts.method))
        {
            warnings.push_back(config.model + "." + facts.name +
                               " changes nothing, since nothing in this run needed it");
        }
    }
    // A paper that divides its gains by the noise has a noise or an SINR to match.
    if (m_gains && m_gains->Amplifies() && !config.IsGiven("noise") &&
        !m_link->Has(ModelLink::SINR))
    {
        warnings.push_back(
            config.model +
            ".gain gave only gains above 1 in a slot; a gain is 1 over the path loss");
    }
    if (m_gains && m_gains->HasFallenBack())
    {
        warnings.push_back(
            config.scheme + " planned its trajectory with the shape of the formula, since " +
            config.model +
            ".gain cannot be asked about other places: it draws random numbers, keeps state, or "
            "depends on the number of a site");
    }
    return warnings;
}

void
PythonModel::End()
{
    m_link->clock = nullptr;
}

} // namespace ns3::uavmec
