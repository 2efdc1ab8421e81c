// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-propagation.h"

#include "model/common/uav-mec-decibel.h"
#include "uav-mec-fading.h"

#include "ns3/three-gpp-propagation-loss-model.h"
#include "ns3/uav-mec-air-to-ground-loss-model.h"
#include "ns3/uav-mec-error.h"

#include <typeinfo>

namespace ns3::uavmec
{

namespace
{
double
GetFormulaGain(const PropagationLossModel& formula,
               const Propagation::End& a,
               const Propagation::End& b)
{
    return static_cast<const AirToGroundLossModel&>(formula).GetParameters().GetMeanGain(
        a.position,
        b.position);
}

LineOfSight
CheckSight(const LineOfSight& sight, const PropagationModel& model)
{
    if (!(sight.probability >= 0 && sight.probability <= 1 && sight.nlosGain > 0 &&
          sight.nlosGain < HUGE_VAL))
    {
        Refuse(model.GetInstanceTypeId().GetName(),
               " gave a LoS probability of ",
               sight.probability,
               " and an nlosGain of ",
               sight.nlosGain,
               "; expected the first from 0 to 1, and the second finite and above 0");
    }
    return sight;
}

/// Null if there is none.
Ptr<PropagationLossModel>
FindSightModel(const Ptr<PropagationLossModel>& chain)
{
    auto model = chain;
    while (model && !DynamicCast<PropagationModel>(model) &&
           !DynamicCast<ThreeGppPropagationLossModel>(model))
    {
        model = model->GetNext();
    }
    return model;
}

LineOfSight
FindLineOfSight(const Ptr<PropagationLossModel>& chain,
                const Propagation::End& site,
                const Propagation::End& ud)
{
    const auto model = FindSightModel(chain);
    if (const auto own = DynamicCast<PropagationModel>(model))
    {
        return CheckSight(own->GetLineOfSight(site.position, ud.position), *own);
    }
    // It has drawn the state, and its loss is that state's already.
    if (const auto standard = DynamicCast<ThreeGppPropagationLossModel>(model))
    {
        const auto condition =
            standard->GetChannelConditionModel()->GetChannelCondition(&site.mobility, &ud.mobility);
        return {condition->IsLos() ? 1.0 : 0.0};
    }
    return {};
}
} // namespace

bool
KnowsLineOfSight(const Ptr<PropagationLossModel>& chain)
{
    return static_cast<bool>(FindSightModel(chain));
}

Propagation::Propagation(const Ptr<PropagationLossModel>& chain, bool fades)
    : m_chain(chain),
      m_fading(fades ? CreateObject<Fading>() : nullptr)
{
}

Propagation::~Propagation() = default;

bool
Propagation::IsAsPlanned() const
{
    PropagationLossModel& model = *m_chain;
    return typeid(model) == typeid(AirToGroundLossModel) && !model.GetNext();
}

double
Propagation::GetRxPower(double txPowerDbm, const End& from, const End& to) const
{
    // The formula is spared asking for the positions again.
    if (IsAsPlanned())
    {
        return txPowerDbm + ToDb(GetFormulaGain(*m_chain, from, to));
    }
    const double received = m_chain->CalcRxPower(txPowerDbm, &from.mobility, &to.mobility);
    if (std::isnan(received) || received == HUGE_VAL)
    {
        Refuse(m_chain->GetInstanceTypeId().GetName(),
               " gave a received power of ",
               received,
               " dBm; expected a model that holds for these positions, where generated UDs are at "
               "0 m");
    }
    return received;
}

double
Propagation::GetMeanGain(double txPowerDbm, const End& site, const End& ud) const
{
    return IsAsPlanned() ? GetFormulaGain(*m_chain, site, ud)
                         : FromDb(GetRxPower(txPowerDbm, site, ud) - txPowerDbm);
}

double
Propagation::Fade(std::shared_ptr<FadingPath>& path, const End& site, const End& ud) const
{
    if (!m_fading)
    {
        return 1;
    }
    if (!path)
    {
        path = std::make_shared<FadingPath>();
    }
    const auto getSight = [&] { return FindLineOfSight(m_chain, site, ud); };
    return m_fading->Sample(*path, site.position, ud.position, std::ref(getSight));
}

} // namespace ns3::uavmec
