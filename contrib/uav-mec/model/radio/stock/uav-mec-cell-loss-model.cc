// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-cell-loss-model.h"

#include "model/common/uav-mec-decibel.h"
#include "model/propagation/uav-mec-fading.h"

namespace ns3::uavmec
{

CellLossModel::CellLossModel(PropagationSettings settings,
                             const Ptr<MobilityModel>& uav,
                             bool fades)
    : m_settings(std::move(settings)),
      m_uav(PeekPointer(uav)),
      m_propagation(m_settings, fades)
{
}

Radio::Gains
CellLossModel::GetGains(const Ptr<MobilityModel>& ud) const
{
    constexpr double POWER_DBM = 30;
    const double mean = FromDb(
        m_propagation.GetRxPower(POWER_DBM, Propagation::End(*m_uav), Propagation::End(*ud)) -
        POWER_DBM);
    return {mean, mean * m_states[PeekPointer(ud)].factor};
}

double
CellLossModel::DoCalcRxPower(double txPowerDbm, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    const Propagation::End from(*a);
    const Propagation::End to(*b);
    const bool down = PeekPointer(a) == m_uav;
    const bool up = PeekPointer(b) == m_uav;
    using Direction = Propagation::Direction;
    const Direction unlessDown = up ? Direction::TO_SITE : Direction::BETWEEN_UDS;
    const double mean =
        m_propagation.GetRxPower(txPowerDbm, from, to, down ? Direction::FROM_SITE : unlessDown);
    if (!m_propagation.GetFading() || !(down || up))
    {
        return mean;
    }
    State& state = m_states[PeekPointer(down ? b : a)];
    state.factor = m_propagation.Fade(state.path, down ? from : to, down ? to : from);
    return mean + ToDb(state.factor);
}

int64_t
CellLossModel::DoAssignStreams(int64_t stream)
{
    if (Fading* fading = m_propagation.GetFading())
    {
        fading->AssignStreams(stream);
    }
    return 2 + m_settings.loss->AssignStreams(stream + 2);
}

} // namespace ns3::uavmec
