// SPDX-License-Identifier: GPL-2.0-only

#include "uav-mec-cell-loss-model.h"

#include "model/common/uav-mec-decibel.h"
#include "model/propagation/uav-mec-fading.h"
#include "model/propagation/uav-mec-loss-formula.h"

namespace ns3::uavmec
{

CellLossModel::CellLossModel(const Ptr<PropagationLossModel>& mean,
                             const Ptr<MobilityModel>& uav,
                             bool fades)
    : m_mean(mean),
      m_uav(PeekPointer(uav))
{
    if (fades)
    {
        m_fading = CreateObject<Fading>();
        m_fading->SetChannel(GetLossFormula(mean));
    }
}

CellLossModel::~CellLossModel() = default;

Radio::Gains
CellLossModel::GetGains(const Ptr<MobilityModel>& ud) const
{
    // At a real power, since some stock models floor or fix the received power.
    constexpr double POWER_DBM = 30;
    const double mean =
        FromDb(CheckPower(m_mean->CalcRxPower(POWER_DBM, m_uav, ud), *m_mean) - POWER_DBM);
    return {mean, mean * m_states[PeekPointer(ud)].factor};
}

double
CellLossModel::DoCalcRxPower(double txPowerDbm, Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    const double mean = CheckPower(m_mean->CalcRxPower(txPowerDbm, a, b), *m_mean);
    if (!m_fading || (PeekPointer(a) != m_uav && PeekPointer(b) != m_uav))
    {
        return mean;
    }
    const MobilityModel* ud = PeekPointer(PeekPointer(a) == m_uav ? b : a);
    State& state = m_states[ud];
    if (!state.path)
    {
        state.path = std::make_shared<FadingPath>();
    }
    state.factor = m_fading->Sample(*state.path, m_uav->GetPosition(), ud->GetPosition());
    return mean + ToDb(state.factor);
}

int64_t
CellLossModel::DoAssignStreams(int64_t stream)
{
    if (m_fading)
    {
        m_fading->AssignStreams(stream);
    }
    return 2 + m_mean->AssignStreams(stream + 2);
}

} // namespace ns3::uavmec
