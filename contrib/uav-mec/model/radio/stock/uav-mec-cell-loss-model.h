// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CELL_LOSS_MODEL_H
#define UAV_MEC_CELL_LOSS_MODEL_H

#include "model/propagation/uav-mec-propagation.h"

#include "ns3/uav-mec-radio.h"

#include <memory>
#include <unordered_map>

namespace ns3::uavmec
{

/// A cell's Propagation as stock devices take it. Only the links of the UAV fade.
class CellLossModel : public PropagationLossModel
{
  public:
    CellLossModel(PropagationSettings settings, const Ptr<MobilityModel>& uav, bool fades);

    /// The mean gain of a UD's link now, and the gain that its last signal met.
    Radio::Gains GetGains(const Ptr<MobilityModel>& ud) const;

  private:
    struct State
    {
        std::shared_ptr<FadingPath> path;
        double factor{1}; ///< of the fading, at the last signal
    };

    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;

    PropagationSettings m_settings;
    MobilityModel* m_uav;
    Propagation m_propagation;
    mutable std::unordered_map<const MobilityModel*, State> m_states; ///< by UD
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CELL_LOSS_MODEL_H
